#include "delivery/session.h"

#include "language/commands.h"

enum {
    CLEAR_PATIENCE_MS = 2000,
    MOST_PADDING_BYTES = 192 << 10, // above the tallest image that printers take
    BLIND_PADDING_BYTES = 64 << 10, // for a command whose length is not known
};

static void pad(struct delivery *delivery)
{
    if (delivery->owed.padding > MOST_PADDING_BYTES)
        delivery->owed.padding = MOST_PADDING_BYTES;
    wire_add_run(&delivery->session->wire, NULL, 0, delivery->owed.padding);
    delivery->session->repair = REPAIR_PADDING;
}

static void start_repair(struct delivery *delivery)
{
    struct session *session = delivery->session;
    const struct model *model = delivery->setup.model;
    if (!delivery->owed.padding) {
        session->repair = REPAIR_DONE;
    } else if (model->status.clear_buffers && session->monitor.enabled) {
        request_clear(&session->wire.out, model);
        session->repair = REPAIR_CLEARING;
    } else {
        pad(delivery);
    }
}

// The printer may be anywhere in a command, or fresh from being switched on. NULs finish the
// command with white, and are ignored once it is finished.
bool repair_framing(struct delivery *delivery)
{
    struct session *session = delivery->session;
    bool worth_it = delivery->kind == JOB_PRINT || delivery->kind == JOB_DRAWER ||
                    (delivery->kind == JOB_EMPTY && delivery->setup.wants_report);
    if (session->repair == REPAIR_DUE && (worth_it || !delivery->owed.padding))
        start_repair(delivery);
    if (!wire_is_drained(&session->wire)) {
        session->repair_at = 0;
    } else if (session->repair == REPAIR_PADDING) {
        // They are still owed until the printer is known to have had them.
        session->longest = delivery->owed.padding;
        delivery->owed.padding = 0;
        session->repair = REPAIR_DONE;
    } else if (session->repair == REPAIR_CLEARING) {
        if (!session->repair_at)
            session->repair_at = delivery->now;
        if (elapsed(delivery, session->repair_at) >= CLEAR_PATIENCE_MS)
            pad(delivery);
    }
    return session->repair == REPAIR_DONE;
}

void cut_off_fragment(struct delivery *delivery)
{
    struct session *session = delivery->session;
    const struct model *model = delivery->setup.model;
    struct buffer *out = &session->wire.out;
    command_begin_receipt(out, model);
    command_cut(out, model, CUT_PARTIAL, 0);
    command_initialize(out); // a raw job expects none of our settings
    session->monitor.automatic_on = false;
    session->job_until = session->ink_until = session->cut_until = wire_end(&session->wire);
    session->longest = session->longest > out->length ? session->longest : out->length;
    delivery->owed.fragment = false;
}

static size_t padding_for_session(const struct delivery *delivery, bool stopping)
{
    const struct session *session = delivery->session;
    if (delivery->cursor.blind) {
        uint64_t size = delivery->setup.spool->size;
        size_t blind = size < BLIND_PADDING_BYTES ? (size_t)size : BLIND_PADDING_BYTES;
        size_t known = session->missing > session->longest ? session->missing : session->longest;
        return known > blind ? known : blind;
    }
    // An answer shows that all before the question has arrived. A session's first question comes
    // after any padding.
    uint64_t arrived = session->monitor.answered_until;
    if (arrived < session->marks.confirmed.offset)
        arrived = session->marks.confirmed.offset;
    bool whole = arrived && arrived >= session->job_until && !session->doubtful;
    return whole && (stopping || !session->job_until) ? 0 : session->longest;
}

struct leftover current_leftover(const struct delivery *delivery, bool stopping)
{
    const struct session *session = delivery->session;
    struct leftover leftover = delivery->owed;
    if (!session || delivery->finished)
        return leftover;
    const struct marks *marks = &session->marks;
    size_t padding = padding_for_session(delivery, stopping);
    leftover.padding = leftover.padding > padding ? leftover.padding : padding;
    leftover.fragment |= marks->confirmed.inked || session->ink_until > marks->confirmed.offset;
    leftover.stale_marks |=
        !marks_are_numbered(marks) && awaits_marks(session) && (marks->outstanding || !stopping);
    return leftover;
}
