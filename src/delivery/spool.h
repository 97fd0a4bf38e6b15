// A job's bytes, kept on disk so that a receipt can be sent again while memory stays flat.
#ifndef DELIVERY_SPOOL_H
#define DELIVERY_SPOOL_H

#include "base/error.h"

#include <stdio.h>

// spool_peek gives at least this much, where there is that much.
enum { SPOOL_LOOKAHEAD = 32 << 10 };

struct spool {
    uint64_t size;      // so far, with all the copies
    bool ended;         // nothing will be appended
    bool flushing;      // the writer is waiting for all that it has written to be sent
    bool failed;        // to read or write
    struct error error; // why

    FILE *file;
    uint64_t copy_size; // 0 while it is appended to
    uint64_t window_start;
    size_t window_length;
    uint8_t window[2 * SPOOL_LOOKAHEAD];
};

// Each returns NULL on failure. The first is empty, to be appended to and then ended.
struct spool *spool_new(struct error *error);
struct spool *spool_of_file(const char *path, int copies, struct error *error);
void spool_free(struct spool *spool);

void spool_append(struct spool *spool, const uint8_t *bytes, size_t count);

// Where the copy that holds `offset` ends, or for now ends.
uint64_t spool_copy_end(const struct spool *spool, uint64_t offset);

// The bytes from `offset`, up to the end of that copy at most. They last until the next call.
const uint8_t *spool_peek(struct spool *spool, uint64_t offset, size_t *available);

#endif
