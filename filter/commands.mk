libescpos_a_SOURCES += \
	src/language/barcode.c src/language/barcode.h \
	src/language/code128.c \
	src/language/line_settings.c src/language/line_settings.h \
	src/language/logos.c src/language/logos.h \
	src/language/real_time.h \
	src/language/symbologies.c src/language/symbologies.h \
	src/pages/probe_slip.c src/pages/probe_slip.h \
	src/pages/sketch.c src/pages/sketch.h \
	src/pages/test_slip.c src/pages/test_slip.h
libfilter_a_SOURCES += filter/command_file.c filter/command_file.h

cupsfilter_PROGRAMS += commandtoescpos
commandtoescpos_SOURCES = filter/commandtoescpos.c
commandtoescpos_LDADD = $(FILTER_LIBS)
PPD_FILTERS += application/vnd.cups-command commandtoescpos
