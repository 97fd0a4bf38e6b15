# The filters that take a document as it is. What needs Poppler, Pango or an image library is kept
# in a library of its own, so that no other program links them.

libescpos_a_SOURCES += \
	src/base/font_leaks.h \
	src/documents/layout.h \
	src/documents/margin_line.c src/documents/margin_line.h \
	src/documents/page_ink.c src/documents/page_ink.h \
	src/documents/page_selection.c src/documents/page_selection.h \
	src/language/text.c src/language/text.h
libfilter_a_SOURCES += \
	filter/document_input.c filter/document_input.h \
	filter/document_options.c filter/document_options.h

cupsfilter_PROGRAMS += bannertoescpos
bannertoescpos_SOURCES = filter/bannertoescpos.c
bannertoescpos_LDADD = $(FILTER_LIBS)
PPD_FILTERS += \
	application/vnd.cups-pdf-banner bannertoescpos \
	application/vnd.cups-banner bannertoescpos

if HAVE_PDF
noinst_LIBRARIES += libpdf.a
libpdf_a_CPPFLAGS = $(AM_CPPFLAGS) $(PDF_CFLAGS)
libpdf_a_SOURCES = \
	src/documents/canvas.c src/documents/canvas.h \
	src/documents/pdf_printer.c src/documents/pdf_printer.h \
	src/documents/pdf_reader.c src/documents/pdf_reader.h

cupsfilter_PROGRAMS += pdftoescpos
pdftoescpos_SOURCES = filter/pdftoescpos.c
pdftoescpos_LDADD = libpdf.a $(FILTER_LIBS) $(PDF_LIBS)
PPD_FILTERS += application/pdf pdftoescpos
endif

if HAVE_IMAGE
noinst_LIBRARIES += libpicture.a
libpicture_a_CPPFLAGS = $(AM_CPPFLAGS) $(IMAGE_CFLAGS)
libpicture_a_SOURCES = \
	src/documents/jpeg_reader.c \
	src/documents/orientation.c src/documents/orientation.h \
	src/documents/picture.c src/documents/picture.h \
	src/documents/picture_reader.h \
	src/documents/png_reader.c

cupsfilter_PROGRAMS += imagetoescpos
imagetoescpos_SOURCES = filter/imagetoescpos.c
imagetoescpos_LDADD = libpicture.a $(FILTER_LIBS) $(IMAGE_LIBS)
PPD_FILTERS += image/png imagetoescpos image/jpeg imagetoescpos
endif

if HAVE_TEXT
noinst_LIBRARIES += libtext.a
libtext_a_CPPFLAGS = $(AM_CPPFLAGS) $(TEXT_CFLAGS)
libtext_a_SOURCES = \
	src/documents/canvas.c src/documents/canvas.h \
	src/documents/code_pages.c src/documents/code_pages.h \
	src/documents/text_decode.c src/documents/text_decode.h \
	src/documents/text_painter.c src/documents/text_painter.h \
	src/documents/text_printer.c src/documents/text_printer.h \
	src/documents/text_wrap.c src/documents/text_wrap.h

cupsfilter_PROGRAMS += texttoescpos
texttoescpos_SOURCES = filter/texttoescpos.c
texttoescpos_CPPFLAGS = $(AM_CPPFLAGS) $(TEXT_CFLAGS)
texttoescpos_LDADD = libtext.a $(FILTER_LIBS) $(TEXT_LIBS)
PPD_FILTERS += text/plain texttoescpos
endif
