// Passes commands on to a sink, and keeps them on disk to send again as copies.
#ifndef PAGES_COPIER_H
#define PAGES_COPIER_H

#include "base/buffer.h"
#include "base/error.h"

#include <stdio.h>

// Where commands go. It is given whole commands only, and returns false to end the job.
struct sink {
    bool (*write)(void *context, const uint8_t *bytes, size_t length, struct error *error);
    void *context;
};

// Set `sink` and `copies`, and zero the rest.
struct copier {
    struct sink sink;
    int copies;
    FILE *kept;
    size_t kept_writes;
};

bool copier_write(struct copier *copier, const struct buffer *commands, struct error *error);
// Sends the remaining copies of all that was written since the last call.
bool copier_repeat(struct copier *copier, struct error *error);
void copier_free(struct copier *copier);

#endif
