cupsbackend_PROGRAMS = escpos
escpos_LDADD = $(FILTER_LIBS) $(LIBUSB_LIBS)
escpos_SOURCES = \
	backend/main.c

# The scheduler runs a backend as root only if others cannot run it. Ports and USB need that.
install-data-hook: install-backend-mode
install-backend-mode: install-cupsbackendPROGRAMS
	chmod 0744 "$(DESTDIR)$(cupsbackenddir)/escpos"
.PHONY: install-backend-mode
