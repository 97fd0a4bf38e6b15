#include "tools/sim/live/usb_port.h"

#include <string.h>

enum { USB_MAJOR = 189, ADDRESSES_PER_BUS = 128 };

struct node {
    char path[48];
};

static struct node node_at(int bus, int address)
{
    struct node node;
    snprintf(node.path, sizeof node.path, "/dev/bus/usb/%03d/%03d", bus, address);
    return node;
}

static int free_address(int bus)
{
    int address = 1;
    while (test_bed_has("%s", node_at(bus, address).path) ||
           test_bed_has("ioctl/%s", node_at(bus, address).path))
        address++;
    return address;
}

static void add_device(const struct usb_port *port, int address, struct buffer *descriptors)
{
    struct node node = node_at(port->bus, address);
    g_autoptr(GString) record = g_string_new(NULL);
    g_string_printf(record,
                    "P: %s\nN: %s\nE: DEVNAME=%s\nE: DEVTYPE=usb_device\nE: SUBSYSTEM=usb\n"
                    "A: dev=%d:%d\nA: bConfigurationValue=1\nA: speed=12\nA: busnum=%d\n"
                    "A: devnum=%d\nH: descriptors=",
                    port->path, node.path + strlen("/dev/"), node.path, USB_MAJOR,
                    (port->bus - 1) * ADDRESSES_PER_BUS + address - 1, port->bus, address);
    for (size_t i = 0; i < descriptors->length; i++)
        g_string_append_printf(record, "%02X", descriptors->bytes[i]);
    g_string_append_c(record, '\n');
    umockdev_testbed_add_from_string(test_bed(), record->str, NULL);
    buffer_free(descriptors);
}

// Makes a hub of what `port` names so far, unless there is one, and goes on to a port of that.
static void pass_hub(struct usb_port *port, const char *name, int length)
{
    if (!test_bed_has("/sys%s", port->path)) {
        struct buffer descriptors = {0};
        usb_put_hub_descriptors(&descriptors);
        add_device(port, free_address(port->bus), &descriptors);
    }
    size_t used = strlen(port->path);
    snprintf(port->path + used, sizeof port->path - used, "/%.*s", length, name);
}

bool usb_port_open(struct usb_port *port, const char *name, ioctl_handler *handler, void *context,
                   struct error *error)
{
    if (!g_regex_match_simple("^[1-9]-[1-9][0-9]?(\\.[1-9][0-9]?){0,5}\\z", name, 0, 0))
        return error_set(error, "--usb-port takes a bus and its ports, such as 1-2 or 1-2.3.");
    *port = (struct usb_port){.bus = name[0] - '0'};
    snprintf(port->path, sizeof port->path, "/devices/usb%d", port->bus);
    for (int i = 0; i == 0 || name[i - 1]; i++)
        if (name[i] == '.' || name[i] == '\0')
            pass_hub(port, name, i);
    if (test_bed_has("/sys%s", port->path))
        return error_set(error, "Something is plugged in at %s already. Give --usb-port.", name);

    for (size_t i = 0; i < COUNT_OF(port->addresses); i++) {
        port->addresses[i] = free_address(port->bus);
        if (!test_bed_attach(node_at(port->bus, port->addresses[i]).path, handler, context, error))
            return false;
    }
    return true;
}

static int address_now(const struct usb_port *port)
{
    return port->addresses[port->plugs % COUNT_OF(port->addresses)];
}

void usb_port_plug(struct usb_port *port, const struct usb_identity *identity)
{
    struct buffer descriptors = {0};
    usb_put_descriptors(&descriptors, identity);
    add_device(port, address_now(port), &descriptors);
    port->occupied = true;
}

void usb_port_unplug(struct usb_port *port)
{
    g_autofree char *path = g_strconcat("/sys", port->path, NULL);
    if (test_bed_has("%s", path)) { // not if the test bed was another's, and is gone
        umockdev_testbed_uevent(test_bed(), path, "remove");
        umockdev_testbed_remove_device(test_bed(), path);
    }
    port->occupied = false;
    port->plugs++;
}

bool usb_port_has_node(const struct usb_port *port, const char *node)
{
    return port->occupied && strcmp(node, node_at(port->bus, address_now(port)).path) == 0;
}
