check_PROGRAMS += test/unit/printing
test_unit_printing_LDADD = $(UNIT_LIBS)
test_unit_printing_SOURCES = \
	test/unit/test_base.c
