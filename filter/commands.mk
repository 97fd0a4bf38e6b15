libescpos_a_SOURCES += \
	src/pages/sketch.c src/pages/sketch.h \
	src/pages/test_slip.c src/pages/test_slip.h
