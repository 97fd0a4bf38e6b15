#include "tools/sim/live/wire.h"

#include "tools/sim/printer/faults.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

// A slow link delivers in pieces this long, and makes up for a late simulator by at most this.
static const double piece_seconds = 0.002;
static const double catch_up_seconds = 0.02;
// A printer whose replies nobody takes forgets them.
enum { MAX_WAITING_REPLIES = 4096 };

void wire_tick(struct wire *wire, double now)
{
    double most = fmax(2, wire->bytes_per_second * catch_up_seconds);
    wire->credit = fmin(most, wire->credit + (now - wire->credited_at) * wire->bytes_per_second);
    wire->now = wire->credited_at = now;
    wire->wake_at = INFINITY;
    wire->throttled = false;

    struct buffer *replies = &wire->device->printer.replies;
    if (replies->length > MAX_WAITING_REPLIES)
        replies->length = MAX_WAITING_REPLIES;
}

void wire_wake_in(struct wire *wire, double seconds)
{
    wire->wake_at = fmin(wire->wake_at, wire->now + seconds);
}

bool wire_is_up(const struct wire *wire)
{
    return !wire->device->off && !wire->device->link.lost;
}

unsigned wire_breaks(const struct wire *wire)
{
    return wire->device->link.drops + wire->device->link.power_cuts;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

size_t wire_allowance(struct wire *wire, bool heeds_room)
{
    const struct device *device = wire->device;
    if (!wire_is_up(wire) || device->link.stalled)
        return 0;
    size_t allowed = least(WIRE_PIECE, faults_bytes_until_due(device));
    if (heeds_room)
        allowed = least(allowed, device_room(device));
    if (!allowed || wire->bytes_per_second == 0)
        return allowed;
    double piece = fmax(1, wire->bytes_per_second * piece_seconds);
    if (wire->credit >= piece)
        return least(allowed, (size_t)wire->credit);
    wire->throttled = true;
    wire_wake_in(wire, (piece - wire->credit) / wire->bytes_per_second);
    return 0;
}

void wire_deliver(struct wire *wire, const uint8_t *bytes, size_t count)
{
    if (wire->record) {
        fwrite(bytes, 1, count, wire->record);
        fflush(wire->record);
    }
    wire->credit = fmax(0, wire->credit - (double)count);
    device_receive(wire->device, bytes, count, wire->now);
}

size_t wire_due_replies(struct wire *wire)
{
    size_t count = wire->device->printer.replies.length;
    if (!count)
        wire->replies_due = 0;
    if (!count || !wire_is_up(wire) || wire->device->link.stalled)
        return 0;
    if (wire->replies_due == 0)
        wire->replies_due =
            wire->now + fmax(wire->reply_delay, wire->has_replied ? 0 : wire->first_reply_delay);
    if (wire->replies_due > wire->now) {
        wire_wake_in(wire, wire->replies_due - wire->now);
        return 0;
    }
    wire->has_replied = true;
    return count;
}

void wire_drop_replies(struct wire *wire, size_t count)
{
    struct buffer *replies = &wire->device->printer.replies;
    count = least(count, replies->length);
    replies->length -= count;
    if (replies->length)
        memmove(replies->bytes, replies->bytes + count, replies->length);
    else
        wire->replies_due = 0;
}

bool wire_write_replies(struct wire *wire, int fd)
{
    size_t count = wire_due_replies(wire);
    if (!count)
        return true;
    bool whole = write(fd, wire->device->printer.replies.bytes, count) >= 0 || errno == EAGAIN;
    wire_drop_replies(wire, count);
    return whole;
}

void wire_connect(struct wire *wire)
{
    wire->has_replied = false;
    LOG_EVENT(wire->device->printer.events, "connect", NUMBER("bytes", wire->device->byte_count));
}

void wire_disconnect(struct wire *wire)
{
    LOG_EVENT(wire->device->printer.events, "disconnect",
              NUMBER("bytes", wire->device->byte_count));
}
