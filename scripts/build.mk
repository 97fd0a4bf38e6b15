# BENCH_FLAGS is handed to the benchmark; see docs/performance.md.
bench: all
	ESCPOS_BUILD='$(abs_builddir)' '$(abs_srcdir)/scripts/bench' $(BENCH_FLAGS)
.PHONY: bench
