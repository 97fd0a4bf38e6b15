noinst_LIBRARIES += libfilter.a
libfilter_a_SOURCES = \
	filter/message.c filter/message.h \
	filter/queue.c filter/queue.h
FILTER_LIBS = libfilter.a libescpos.a $(CUPS_LIBS)
