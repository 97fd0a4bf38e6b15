// Taking a USB printer's interface, and giving it back.
#ifndef LINKS_USB_CLAIM_H
#define LINKS_USB_CLAIM_H

#include "links/usb_printers.h"

struct usb_claim {
    libusb_context *context;
    libusb_device_handle *handle;
    struct usb_printer printer;
    bool detached; // from usblp
};

// Takes the first printer that matches. On failure there is nothing to release.
bool usb_claim(struct usb_claim *claim, const struct usb_identity *wanted,
               struct link_failure *failure);
void usb_release(struct usb_claim *claim);

#endif
