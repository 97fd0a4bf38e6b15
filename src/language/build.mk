libescpos_a_SOURCES += \
	src/language/codes.h \
	src/language/commands.c src/language/commands.h \
	src/language/model.c src/language/model.h ppd/models.def
