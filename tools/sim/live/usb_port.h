// A place on the test bed's USB bus, with the hubs that lead to it.
#ifndef SIM_USB_PORT_H
#define SIM_USB_PORT_H

#include "tools/sim/live/emulation.h"
#include "tools/sim/live/usb_identity.h"

struct usb_port {
    int bus;
    char path[200]; // below /sys
    // A device has another address each time that it is plugged in. These two take turns.
    int addresses[2];
    unsigned plugs;
    bool occupied;
};

// `name` is such as "1-2.3". `handler` gets the ioctls for whatever is plugged in there.
bool usb_port_open(struct usb_port *port, const char *name, ioctl_handler *handler, void *context,
                   struct error *error);
void usb_port_plug(struct usb_port *port, const struct usb_identity *identity);
void usb_port_unplug(struct usb_port *port);
// Whether `node` is the device that is plugged in now.
bool usb_port_has_node(const struct usb_port *port, const char *node);

#endif
