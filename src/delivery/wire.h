// The bytes that go out on one link, and whether they are moving. Offsets count from its opening.
#ifndef DELIVERY_WIRE_H
#define DELIVERY_WIRE_H

#include "base/buffer.h"
#include "delivery/spool.h"
#include "links/link.h"

// How long a printer that is running may take over a row of dots.
enum { SLOWEST_MS_A_ROW = 4 };

struct wire {
    struct link *link;
    struct buffer out;  // append whole commands here, while wire_has_room
    uint64_t out_start; // the offset of out.bytes[0]
    uint64_t written;
    uint64_t delivered; // written, and no longer unsent
    int64_t rows;       // of paper, in all that has been added
    bool urgent;        // `out` may pass a busy line

    // The rest of a long command, which follows `out`. From no spool it is NULs.
    struct spool *run_source;
    uint64_t run_at;
    size_t run_left;

    bool busy;
    int64_t busy_changed_at;
    int64_t written_at;
    int64_t moved_at; // when it last delivered something, or had nothing to deliver
};

// The offset at which the next command will start.
static inline uint64_t wire_end(const struct wire *wire)
{
    return wire->out_start + wire->out.length + wire->run_left;
}

static inline bool wire_is_written(const struct wire *wire)
{
    return wire->written == wire_end(wire);
}

static inline bool wire_is_drained(const struct wire *wire)
{
    return wire->delivered == wire_end(wire);
}

static inline bool wire_is_serial(const struct wire *wire)
{
    return wire->link->bytes_per_second;
}

// How long a serial line takes over `count` bytes; 0 on other links.
int64_t wire_line_ms(const struct wire *wire, uint64_t count);

// Whether another command may be added. Few are, ahead of a write, since they cannot be taken back.
bool wire_has_room(const struct wire *wire);

// Adds `count` bytes of `source`, or NULs if that is NULL.
void wire_add_run(struct wire *wire, struct spool *source, uint64_t at, size_t count);

// Writes what the link will take. True if that was everything.
bool wire_flush(struct wire *wire, int64_t now);

// Asks the link how it is getting on.
void wire_observe(struct wire *wire, int64_t now);

#endif
