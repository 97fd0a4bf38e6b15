#include "backend/listing.h"

#include "links/discovery.h"

#include <cups/backend.h>
#include <stdlib.h>

void list_devices(void)
{
    size_t count = 0;
    struct attached *list = discover_attached(&count);
    for (size_t i = 0; i < count; i++) {
        const struct attached *entry = &list[i];
        // Not "serial", for which the scheduler's web page would put its own options on the URI.
        cupsBackendReport("direct", entry->uri, entry->make_and_model, entry->description,
                          entry->device_id, NULL);
    }
    free(list);
    cupsBackendReport("network", "escpos", NULL,
                      "ESC/POS network printer (" URI_PREFIX "socket://HOST)", NULL, NULL);
}
