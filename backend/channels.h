// The side channel and the back channel, by which filters talk to the backend and the printer.
#ifndef BACKEND_CHANNELS_H
#define BACKEND_CHANNELS_H

#include "delivery/delivery.h"

struct channels {
    int side; // to watch for requests; -1 if there is none
    bool has_back;
    bool draining; // a filter is waiting to hear that its output has been sent
};

// Call it before opening any file, which could otherwise be given a channel's number.
struct channels channels_find(void);

// Reads one request. All are answered at once but a drain, which waits for channels_drained.
void channels_serve(struct channels *channels, const struct delivery_report *report);
void channels_drained(struct channels *channels);

void channels_pass_back(const struct channels *channels, const uint8_t *bytes, size_t count);

#endif
