#include "delivery/exchange.h"

#include "language/requests.h"
#include "language/status.h"
#include "links/clock.h"

enum { TICK_MS = 10 };

bool exchange_can_ask(const struct model *model, const struct device_uri *uri,
                      const struct link *link)
{
    // A network adapter may have the serial port behind it.
    bool has_port =
        !model->status.serial_only || link->kind == LINK_SERIAL || link->kind == LINK_SOCKET;
    return uri->status && link->two_way && has_port && model->status.poll != POLL_NONE;
}

static bool send_all(struct link *link, const struct buffer *bytes, bool urgent, int patience_ms,
                     void (*progress)(size_t sent, size_t total))
{
    size_t written = 0;
    size_t sent = 0;
    int64_t deadline = clock_ms() + patience_ms;
    while (sent < bytes->length && !link->lost && clock_ms_until(deadline)) {
        written += link_write(link, bytes->bytes + written, bytes->length - written, urgent);
        size_t unsent = link_unsent(link);
        if (written > sent + unsent) {
            sent = written - unsent;
            deadline = clock_ms() + patience_ms;
            if (progress)
                progress(sent, bytes->length);
        } else {
            link_wait(link, &(struct link_wait){.writing = written < bytes->length,
                                                .timeout_ms = TICK_MS});
        }
    }
    return sent == bytes->length;
}

bool exchange_send(struct link *link, const struct buffer *bytes, int patience_ms,
                   void (*progress)(size_t sent, size_t total), struct error *error)
{
    if (send_all(link, bytes, false, patience_ms, progress))
        return true;
    if (link->lost)
        return error_set(error, "%s", link->error.text);
    return error_set(error, "The printer is not taking data. Check its power, paper and cover%s.",
                     link->kind == LINK_SERIAL ? ", and flow= in the device URI" : "");
}

int exchange_read_byte(struct link *link, int timeout_ms)
{
    int64_t deadline = clock_ms() + timeout_ms;
    uint8_t byte = 0;
    while (!link_read(link, &byte, 1)) {
        if (link->lost || !clock_ms_until(deadline))
            return -1;
        link_wait(link, &(struct link_wait){.timeout_ms = clock_ms_until(deadline)});
    }
    return byte;
}

bool exchange_read_reply(struct link *link, int timeout_ms, struct reply *reply)
{
    int64_t deadline = clock_ms() + timeout_ms;
    struct reply_reader reader = {0};
    for (int byte; (byte = exchange_read_byte(link, clock_ms_until(deadline))) >= 0;)
        if (reply_take(&reader, (uint8_t)byte, reply))
            return true;
    return false;
}

unsigned exchange_status(struct link *link, const struct model *model, int timeout_ms)
{
    int64_t deadline = clock_ms() + timeout_ms;
    uint8_t stale[256]; // late answers would be taken for the wrong questions'
    link_read(link, stale, sizeof stale);
    struct buffer poll = {0};
    request_poll(&poll, model);
    bool asked = poll.length && send_all(link, &poll, true, timeout_ms, NULL);
    buffer_free(&poll);

    uint8_t answers[POLL_ANSWERS];
    int count = 0;
    struct reply reply;
    while (asked && clock_ms_until(deadline) &&
           exchange_read_reply(link, clock_ms_until(deadline), &reply)) {
        if (reply.kind == REPLY_POLL)
            answers[count++] = reply.bytes[0];
        if (count == POLL_ANSWERS)
            return status_from_poll(model, answers);
    }
    return link->lost || link_busy(link) ? STATUS_UNREACHABLE : 0;
}
