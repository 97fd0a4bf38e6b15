libescpos_a_SOURCES += \
	src/links/clock.c src/links/clock.h \
	src/links/descriptor.c src/links/descriptor.h \
	src/links/device.c \
	src/links/device_id.c src/links/device_id.h \
	src/links/discovery.c src/links/discovery.h \
	src/links/kinds.h \
	src/links/link.c src/links/link.h \
	src/links/serial.c \
	src/links/socket.c \
	src/links/uri.c src/links/uri.h \
	src/links/usb.c \
	src/links/usb_claim.c src/links/usb_claim.h \
	src/links/usb_printers.c src/links/usb_printers.h
