#include "delivery/wire.h"

#include <string.h>

enum { BATCH_BYTES = 4096, SERIAL_BATCH_BYTES = 128 };

int64_t wire_line_ms(const struct wire *wire, uint64_t count)
{
    return wire_is_serial(wire) ? (int64_t)count * 1000 / wire->link->bytes_per_second : 0;
}

bool wire_has_room(const struct wire *wire)
{
    size_t batch = wire_is_serial(wire) ? SERIAL_BATCH_BYTES : BATCH_BYTES;
    return !wire->run_left && wire->written == wire->out_start && wire->out.length < batch;
}

static void continue_run(struct wire *wire)
{
    size_t count = wire->run_left < BATCH_BYTES ? wire->run_left : BATCH_BYTES;
    if (wire->run_source) {
        size_t available = 0;
        const uint8_t *bytes = spool_peek(wire->run_source, wire->run_at, &available);
        count = count < available ? count : available;
        buffer_append(&wire->out, bytes, count);
    } else {
        memset(buffer_extend(&wire->out, count), 0, count);
    }
    wire->run_at += count;
    wire->run_left -= count;
}

void wire_add_run(struct wire *wire, struct spool *source, uint64_t at, size_t count)
{
    wire->run_source = source;
    wire->run_at = at;
    wire->run_left = count;
    continue_run(wire);
}

bool wire_flush(struct wire *wire, int64_t now)
{
    while (wire->out.length) {
        size_t done = (size_t)(wire->written - wire->out_start);
        size_t taken =
            link_write(wire->link, wire->out.bytes + done, wire->out.length - done, wire->urgent);
        if (!taken)
            return false;
        wire->written += taken;
        wire->written_at = now;
        if (done + taken == wire->out.length) {
            wire->out_start = wire->written;
            wire->out.length = 0;
            if (wire->run_left)
                continue_run(wire);
        }
    }
    return wire_is_written(wire);
}

void wire_observe(struct wire *wire, int64_t now)
{
    size_t unsent = link_unsent(wire->link);
    // A link that is broken drops its queue, and must not pass for drained.
    bool broken = wire->link->lost && !wire->link->hung_up;
    if (!broken && wire->written > wire->delivered + unsent) {
        wire->delivered = wire->written - unsent;
        wire->moved_at = now;
    }
    if (wire_is_drained(wire))
        wire->moved_at = now;
    bool busy = link_busy(wire->link);
    if (busy != wire->busy)
        wire->busy_changed_at = now;
    wire->busy = busy;
}
