libescpos_a_SOURCES += \
	src/delivery/cursor.c src/delivery/cursor.h \
	src/delivery/delivery.c src/delivery/delivery.h \
	src/delivery/drawer.c \
	src/delivery/ending.c \
	src/delivery/errand.c src/delivery/errand.h \
	src/delivery/exchange.c src/delivery/exchange.h \
	src/delivery/listening.c \
	src/delivery/marks.c src/delivery/marks.h \
	src/delivery/monitor.c src/delivery/monitor.h \
	src/delivery/repair.c \
	src/delivery/sending.c \
	src/delivery/sentences.c \
	src/delivery/session.h \
	src/delivery/spool.c src/delivery/spool.h \
	src/delivery/watching.c \
	src/delivery/window.c \
	src/delivery/wire.c src/delivery/wire.h
