noinst_PROGRAMS += ppd/make-drv
ppd_make_drv_SOURCES = ppd/make-drv.c
ppd_make_drv_LDADD = libfilter.a libescpos.a

# The PPDs are named by the table, so the .drv file stands for all of them.
noinst_DATA = ppd/escpos.drv
ppd/escpos.drv: ppd/make-drv$(EXEEXT) Makefile
	$(AM_V_GEN)rm -f ppd/*.ppd && ppd/make-drv '$(PPD_FILTER_PREFIX)' $(PPD_FILTERS) >$@.new && \
		LC_ALL=C $(PPDC) -d ppd $@.new && mv $@.new $@
CLEANFILES += ppd/escpos.drv ppd/*.ppd

escposppddir = $(DESTDIR)$(cupsmodeldir)/escpos

install-data-local: ppd/escpos.drv
	$(MKDIR_P) '$(escposppddir)'
	$(INSTALL_DATA) ppd/*.ppd '$(escposppddir)'

uninstall-local:
	rm -f '$(escposppddir)'/*.ppd
	test ! -d '$(escposppddir)' || rmdir '$(escposppddir)'

noinst_PROGRAMS += ppd/make-list
ppd_make_list_SOURCES = ppd/make-list.c
ppd_make_list_LDADD = libescpos.a

update-printers: ppd/make-list$(EXEEXT)
	ppd/make-list >$(srcdir)/docs/printers.md
.PHONY: update-printers
