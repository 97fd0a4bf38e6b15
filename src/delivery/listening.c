#include "delivery/session.h"

enum { READS_A_STEP = 16, REPLY_GAP_MS = 1000 };

static void pass_back(struct delivery *delivery, const struct reply *reply)
{
    const struct delivery_setup *setup = &delivery->setup;
    if (delivery->session->job_asks && setup->pass_back)
        setup->pass_back(setup->context, reply->bytes, reply->length);
}

// Only a printer that still has what it was sent can answer a mark or send automatic status.
static void take_sign_of_life(struct delivery *delivery)
{
    struct session *session = delivery->session;
    session->advanced_at = session->calm_since = delivery->now;
    session->doubtful = session->line_fell = false;
}

static bool take_confirmation(struct delivery *delivery, const struct reply *reply)
{
    struct session *session = delivery->session;
    struct mark before = session->marks.confirmed;
    if (delivery->owed.stale_marks)
        session->calm_since = delivery->now;
    if (!marks_take_reply(&session->marks, reply))
        return reply->kind == REPLY_NUMBERED;
    // Nothing holds back a serial printer's answers, so it never saw the mark that it skipped.
    if (session->marks.skipped && wire_is_serial(&session->wire)) {
        session->marks.confirmed = before;
        session->restarted = true;
    }
    if (session->marks.confirmed.receipt.start > before.receipt.start)
        delivery->interruptions = 0;
    if (monitor_shows_fault(&session->monitor)) {
        session->monitor.wanted = true;
        session->recheck_until = wire_end(&session->wire) + 1;
    }
    take_sign_of_life(delivery);
    return true;
}

// False if the reply is for the job.
static bool take_reply(struct delivery *delivery, const struct reply *reply)
{
    struct session *session = delivery->session;
    struct monitor *monitor = &session->monitor;
    switch (reply->kind) {
    case REPLY_POLL:
        return monitor->enabled && (monitor->unanswered || !delivery->cursor.blind) &&
               monitor_take_answer(monitor, &session->wire, reply->bytes[0], delivery->now);
    case REPLY_AUTOMATIC:
        if (monitor->enabled)
            monitor_take_automatic(monitor, reply->bytes);
        if (monitor->automatic_on && !session->marks.outstanding)
            take_sign_of_life(delivery);
        return monitor->automatic_tries && !monitor->automatic_is_jobs;
    case REPLY_CLEARED:
        if (session->repair != REPAIR_CLEARING)
            return false;
        delivery->owed.padding = 0;
        session->repair = REPAIR_DONE;
        return true;
    case REPLY_POWER_ON:
        session->restarted |= session->job_until && monitor->answering && !session->job_asks;
        return false;
    default:
        return take_confirmation(delivery, reply);
    }
}

void listen_to_printer(struct delivery *delivery)
{
    struct session *session = delivery->session;
    struct reply reply;
    uint8_t bytes[256];
    size_t count = 1;
    for (int reads = 0; count && reads < READS_A_STEP; reads++) {
        count = link_read(session->wire.link, bytes, sizeof bytes);
        for (size_t i = 0; i < count && !session->restarted; i++) {
            session->byte_at = delivery->now;
            if (!reply_take(&session->reader, bytes[i], &reply))
                continue;
            if (!take_reply(delivery, &reply))
                pass_back(delivery, &reply);
            monitor_hear(&session->monitor, delivery->now);
        }
    }
    if (elapsed(delivery, session->byte_at) >= REPLY_GAP_MS &&
        reply_abandon(&session->reader, &reply))
        pass_back(delivery, &reply);
}
