#include "links/usb_claim.h"

struct search {
    struct usb_claim *claim;
    const struct usb_identity *wanted;
    struct link_failure *failure;
};

static void explain(const struct usb_printer *printer, const char *call, int cause,
                    struct link_failure *failure)
{
    const char *port = printer->identity.port;
    if (cause == LIBUSB_ERROR_ACCESS)
        (void)LINK_FAIL(failure, LINK_DENIED,
                        "Permission denied on the USB printer at port %s. Use sudo, or join the "
                        "group lp.",
                        port);
    else if (cause == LIBUSB_ERROR_BUSY)
        (void)LINK_FAIL(failure, LINK_IN_USE,
                        "The USB printer at port %s is in use. Wait for the job that has it, or "
                        "stop the program that does.",
                        port);
    else
        (void)LINK_FAIL(failure, LINK_ABSENT, "Cannot use the USB printer at port %s: %s gave %s.",
                        port, call, libusb_error_name(cause));
}

static void take_from_kernel(struct usb_claim *claim)
{
    int interface = claim->printer.identity.interface;
    if (libusb_kernel_driver_active(claim->handle, interface) == 1)
        claim->detached = libusb_detach_kernel_driver(claim->handle, interface) == 0;
}

static void give_back(struct usb_claim *claim)
{
    if (claim->detached)
        libusb_attach_kernel_driver(claim->handle, claim->printer.identity.interface);
    claim->detached = false;
}

// The device is never reset, nor given a configuration that it already has: some hang.
static bool take_interface(struct usb_claim *claim, struct link_failure *failure)
{
    const struct usb_printer *printer = &claim->printer;
    int interface = printer->identity.interface;
    int configuration = 0;
    if (libusb_get_configuration(claim->handle, &configuration) == 0 &&
        configuration != printer->configuration) {
        take_from_kernel(claim); // a configuration cannot change while a driver holds it
        libusb_set_configuration(claim->handle, printer->configuration);
    }
    take_from_kernel(claim);

    const char *call = "libusb_claim_interface";
    int result = libusb_claim_interface(claim->handle, interface);
    if (result == 0 && printer->alternate) {
        call = "libusb_set_interface_alt_setting";
        result = libusb_set_interface_alt_setting(claim->handle, interface, printer->alternate);
        if (result != 0)
            libusb_release_interface(claim->handle, interface);
    }
    if (result != 0) {
        explain(printer, call, result, failure);
        give_back(claim);
    }
    return result == 0;
}

static bool try_printer(struct usb_printer *printer, void *data)
{
    struct search *search = data;
    struct usb_claim *claim = search->claim;
    if (!usb_matches(printer, search->wanted, false))
        return true;
    int opened = libusb_open(printer->device, &claim->handle);
    if (opened != 0)
        claim->handle = NULL;
    usb_identify(printer, claim->handle);
    claim->printer = *printer;
    bool matches = usb_matches(printer, search->wanted, true);
    if (opened == 0 && matches && take_interface(claim, search->failure))
        return false;

    // A printer that could not be opened may be the one, though it could not give its name.
    if (opened != 0)
        explain(printer, "libusb_open", opened, search->failure);
    else
        libusb_close(claim->handle);
    claim->handle = NULL;
    // A twin that is free must not get the job of one that is in use.
    return !matches;
}

bool usb_claim(struct usb_claim *claim, const struct usb_identity *wanted,
               struct link_failure *failure)
{
    *claim = (struct usb_claim){0};
    (void)LINK_FAIL(failure, LINK_ABSENT,
                    "The printer is not on USB. Check that it is on and plugged in.");
    if (libusb_init(&claim->context) != 0)
        return false;
    usb_each_printer(claim->context, wanted->interface, try_printer,
                     &(struct search){claim, wanted, failure});
    if (!claim->handle)
        libusb_exit(claim->context);
    return claim->handle;
}

void usb_release(struct usb_claim *claim)
{
    libusb_release_interface(claim->handle, claim->printer.identity.interface);
    give_back(claim);
    libusb_close(claim->handle);
    libusb_exit(claim->context);
}
