#include "links/discovery.h"

#include "base/buffer.h"
#include "base/printable.h"
#include "links/device_id.h"
#include "links/usb_printers.h"

#include <dirent.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static struct attached *add(struct buffer *list, enum link_kind kind)
{
    struct attached *entry = (struct attached *)(void *)buffer_extend(list, sizeof *entry);
    *entry = (struct attached){.kind = kind};
    return entry;
}

static bool keep_receipt_printer(struct usb_printer *printer, void *printers)
{
    if (!printer->printer_class && !printer->known_id)
        return true;
    libusb_device_handle *handle = NULL;
    bool opened = libusb_open(printer->device, &handle) == 0;
    usb_identify(printer, opened ? handle : NULL);
    if (opened)
        libusb_close(handle);
    if (!printer->device_id[0])
        snprintf(printer->device_id, MAX_DEVICE_ID, "MFG:%s;MDL:%s;", printer->identity.make,
                 printer->identity.model);
    if (printer->known_id || device_id_is_escpos(printer->device_id))
        buffer_append(printers, printer, sizeof *printer);
    return true;
}

static bool has_twin(const struct usb_printer *printers, size_t count, size_t which)
{
    struct usb_identity names = printers[which].identity;
    names.id[0] = names.port[0] = '\0';
    for (size_t i = 0; i < count; i++)
        if (i != which && usb_matches(&printers[i], &names, true))
            return true;
    return false;
}

// The port is named only where it must be, so that a printer can move to another socket.
static void describe(const struct usb_printer *printer, bool by_port, struct attached *entry)
{
    const struct usb_identity *identity = &printer->identity;
    uri_append(entry->uri, URI_PREFIX "usb://", identity->make);
    uri_append(entry->uri, "/", identity->model);
    if (identity->serial[0])
        uri_append(entry->uri, "?serial=", identity->serial);
    if (by_port)
        uri_append(entry->uri, identity->serial[0] ? "&port=" : "?port=", identity->port);
    snprintf(entry->make_and_model, sizeof entry->make_and_model, "%s %s", identity->make,
             identity->model);
    snprintf(entry->description, sizeof entry->description, "%s %s (ESC/POS, USB port %s)",
             identity->make, identity->model, identity->port);
    memcpy(entry->device_id, printer->device_id, MAX_DEVICE_ID);
}

static void add_usb_printers(struct buffer *list)
{
    libusb_context *context = NULL;
    if (libusb_init(&context) != 0)
        return;
    struct buffer found = {0};
    usb_each_printer(context, -1, keep_receipt_printer, &found);
    libusb_exit(context);

    const struct usb_printer *printers = (void *)found.bytes;
    size_t count = found.length / sizeof *printers;
    for (size_t i = 0; i < count; i++)
        describe(&printers[i], has_twin(printers, count, i), add(list, LINK_USB));
    buffer_free(&found);
}

// Names that last across restarts come first, and a port is listed only under its first name.
static const struct port_names {
    enum link_kind kind;
    const char *folder;
    const char *pattern;
} port_names[] = {
    {LINK_SERIAL, "/dev/serial/by-id", "*"}, {LINK_SERIAL, "/dev/serial/by-path", "*"},
    {LINK_SERIAL, "/dev", "serial[0-9]"}, // a Raspberry Pi's
    {LINK_SERIAL, "/dev", "ttyUSB*"},        {LINK_SERIAL, "/dev", "ttyACM*"},
    {LINK_SERIAL, "/dev", "ttyAMA*"},        {LINK_SERIAL, "/dev", "ttyS[0-9]*"},
    {LINK_SERIAL, "/dev", "rfcomm[0-9]*"},   {LINK_SERIAL, "/dev", "cu.*"}, // a Mac's
    {LINK_DEVICE, "/dev", "lp[0-9]"},
};

// Linux makes /dev/ttyS* whether or not there is a chip behind it. Type 0 is none.
static bool is_phantom(const char *name)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "/sys/class/tty/%s/type", name);
    FILE *file = fopen(path, "r");
    bool phantom = file && fgetc(file) == '0';
    if (file)
        fclose(file);
    return phantom;
}

// `seen` holds the device numbers so far.
static bool is_new_port(const char *folder, const char *name, struct buffer *seen)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    struct stat found;
    if (stat(path, &found) != 0 || !S_ISCHR(found.st_mode) || is_phantom(name))
        return false;
    for (size_t at = 0; at < seen->length; at += sizeof found.st_rdev)
        if (memcmp(seen->bytes + at, &found.st_rdev, sizeof found.st_rdev) == 0)
            return false;
    buffer_append(seen, &found.st_rdev, sizeof found.st_rdev);
    return true;
}

static void add_port(struct buffer *list, const struct port_names *names, const char *name)
{
    struct attached *entry = add(list, names->kind);
    const char *scheme = names->kind == LINK_SERIAL ? "serial" : "parallel";
    snprintf(entry->uri, MAX_URI, URI_PREFIX "%s:%s", scheme, names->folder);
    uri_append(entry->uri, "/", name);
    snprintf(entry->description, sizeof entry->description, "ESC/POS printer on %s port %s", scheme,
             name);
    make_printable(entry->description);
}

static void add_ports(struct buffer *list, const struct port_names *names, struct buffer *seen)
{
    DIR *folder = opendir(names->folder);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (fnmatch(names->pattern, entry->d_name, FNM_PERIOD) == 0 &&
            is_new_port(names->folder, entry->d_name, seen))
            add_port(list, names, entry->d_name);
    closedir(folder);
}

static int by_kind_and_uri(const void *a, const void *b)
{
    const struct attached *first = a;
    const struct attached *second = b;
    if (first->kind != second->kind)
        return first->kind < second->kind ? -1 : 1;
    return strcmp(first->uri, second->uri);
}

struct attached *discover_attached(size_t *count)
{
    struct buffer list = {0};
    add_usb_printers(&list);
    struct buffer seen = {0};
    for (size_t i = 0; i < COUNT_OF(port_names); i++)
        add_ports(&list, &port_names[i], &seen);
    buffer_free(&seen);
    *count = list.length / sizeof(struct attached);
    if (*count)
        qsort(list.bytes, *count, sizeof(struct attached), by_kind_and_uri);
    return (struct attached *)(void *)list.bytes;
}
