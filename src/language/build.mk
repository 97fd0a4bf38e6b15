libescpos_a_SOURCES += \
	src/language/band_plan.c src/language/band_plan.h \
	src/language/codes.h \
	src/language/commands.c src/language/commands.h \
	src/language/encoder.c src/language/encoder.h \
	src/language/image.c src/language/image.h \
	src/language/model.c src/language/model.h ppd/models.def \
	src/language/solid_guard.c src/language/solid_guard.h
