// What a USB printer says of itself: its descriptors, and its answers on the control pipe.
#ifndef SIM_USB_IDENTITY_H
#define SIM_USB_IDENTITY_H

#include "base/buffer.h"
#include "tools/sim/options.h"
#include "tools/sim/printer/printer.h"

enum { USB_SETUP_BYTES = 8 };

struct usb_identity {
    unsigned vendor;
    unsigned product;
    unsigned out_endpoint;
    unsigned in_endpoint;
    enum usb_class class;
    const char *maker;
    const char *name;
    const char *serial; // may be NULL
    char device_id[1000];
};

bool usb_identify(struct usb_identity *identity, const struct options *options,
                  struct error *error);
// The device's descriptor and its configuration's, as sysfs has them.
void usb_put_descriptors(struct buffer *out, const struct usb_identity *identity);
void usb_put_hub_descriptors(struct buffer *out);
// Returns false if the printer stalls that request.
bool usb_answer_request(struct buffer *out, const struct usb_identity *identity,
                        const struct printer *printer, const uint8_t setup[USB_SETUP_BYTES]);

#endif
