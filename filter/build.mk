noinst_LIBRARIES += libfilter.a
libfilter_a_SOURCES = \
	filter/job.c filter/job.h \
	filter/message.c filter/message.h \
	filter/options.c filter/options.h \
	filter/queue.c filter/queue.h
FILTER_LIBS = libfilter.a libescpos.a $(CUPS_LIBS)

cupsfilter_PROGRAMS += rastertoescpos
rastertoescpos_SOURCES = filter/rastertoescpos.c filter/raster_reader.c filter/raster_reader.h
rastertoescpos_LDADD = $(FILTER_LIBS)

# Each type of document, and the filter that the PPDs name for it.
PPD_FILTERS = application/vnd.cups-raster rastertoescpos image/pwg-raster rastertoescpos

include filter/documents.mk
include filter/commands.mk
