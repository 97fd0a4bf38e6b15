// The printers and ports attached to this machine. Nothing is written to any of them.
#ifndef LINKS_DISCOVERY_H
#define LINKS_DISCOVERY_H

#include "links/link.h"

struct attached {
    enum link_kind kind;
    char uri[MAX_URI];
    char make_and_model[2 * MAX_URI_PART]; // empty for a port, which may have anything behind it
    char description[MAX_URI];
    char device_id[MAX_DEVICE_ID]; // empty for a port; made up for a printer that has none
};

// Receipt printers on USB, then serial ports and parallel ports. The caller frees the array.
struct attached *discover_attached(size_t *count);

#endif
