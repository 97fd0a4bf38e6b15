// What an administrator or a device says of a link.
#include "links/device_id.h"
#include "test/fuzz/target.h"

#include <stdlib.h>
#include <string.h>

static void check_uri(const struct device_uri *uri)
{
    REQUIRE(is_one_line(uri->host) && is_one_line(uri->path) && is_one_line(uri->usb.serial));
    REQUIRE(uri->port >= 1 && uri->port <= UINT16_MAX && uri->serial.baud > 0);
    if (uri->kind == LINK_SOCKET)
        REQUIRE(uri->host[0]);
    if (uri->kind == LINK_SERIAL || uri->kind == LINK_DEVICE)
        REQUIRE(uri->path[0] == '/');
}

FUZZ_TARGET(uri)
{
    char *text = input_as_text(input);
    struct device_uri uri;
    struct error error = {""};
    if (uri_parse(text, model_default(), &uri, &error))
        check_uri(&uri);
    else
        REQUIRE(error.text[0]);
    free(text);
}

// Whatever a printer calls itself, the URI that is made of it leads back to that name.
static void check_round_trip(const char *name)
{
    char text[MAX_URI] = "";
    uri_append(text, URI_PREFIX "usb://Maker/", name);
    struct device_uri uri;
    struct error error;
    REQUIRE(uri_parse(text, model_default(), &uri, &error));
    REQUIRE(strcmp(uri.usb.model, name) == 0 && uri.status);
}

FUZZ_TARGET(device_id)
{
    char id[MAX_DEVICE_ID];
    device_id_decode(input.bytes, input.length, id);
    REQUIRE(is_one_line(id));
    REQUIRE(!device_id_model(id) || device_id_is_escpos(id));
    char name[MAX_URI_PART];
    if (device_id_field(id, ID_MODEL, name))
        check_round_trip(name);
}
