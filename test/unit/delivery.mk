check_PROGRAMS += test/unit/delivery
test_unit_delivery_LDADD = $(UNIT_LIBS) $(LIBUSB_LIBS)
test_unit_delivery_SOURCES = \
	test/unit/fake_job.c test/unit/fake_job.h \
	test/unit/fake_printer.c test/unit/fake_printer.h \
	test/unit/test_delivery.c \
	test/unit/test_framing.c \
	test/unit/test_interruptions.c \
	test/unit/test_uri.c
