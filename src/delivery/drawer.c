// A pulse that waits in a printer's buffer fires when the paper is loaded, at a till that nobody
// may be watching. So a job that only opens the drawer is sent only when it will act at once.
#include "delivery/exchange.h"
#include "delivery/session.h"

enum {
    LONGEST_DRAWER_JOB = 4096,
    STRAY_BYTES = 8, // some libraries send ESC p with too few arguments
    CONFIRM_GRACE_MS = 2000,
    PULSE_GAP_MS = 100,
    CLEAR_PATIENCE_MS = 200,
};

static bool prints(const struct cursor *scout, const struct step *step)
{
    enum frame_kind kind = step->frame.kind;
    if (kind == FRAME_UNKNOWN)
        return !scout->pulsed_until ||
               step->at + step->frame.length > scout->pulsed_until + STRAY_BYTES;
    // Not FRAME_NEWLINE: echo adds one.
    return kind == FRAME_INK || kind == FRAME_FEED || kind == FRAME_CUT || kind == FRAME_STORE ||
           step->at > LONGEST_DRAWER_JOB;
}

void find_job_kind(struct delivery *delivery)
{
    struct cursor *scout = &delivery->scout;
    const struct spool *spool = delivery->setup.spool;
    struct step step;
    bool awaited = spool->ended || spool->flushing; // by its writer, so it cannot be held back
    while (delivery->kind != JOB_PRINT && cursor_peek(scout, &step) == CURSOR_READY) {
        if (prints(scout, &step))
            delivery->kind = JOB_PRINT;
        awaited |= step.frame.kind == FRAME_POLL || step.frame.kind == FRAME_QUERY;
        cursor_take(scout, &step);
    }
    if (delivery->kind != JOB_PRINT && awaited && spool->size)
        delivery->kind = scout->pulsed_until ? JOB_DRAWER : JOB_PRINT;
    if (spool->ended && !spool->size)
        delivery->kind = JOB_EMPTY;
}

// A printer that nothing is known of may be slow to say that it is out of paper.
static bool is_taken_for_silent(const struct delivery *delivery)
{
    const struct monitor *monitor = &delivery->session->monitor;
    if (monitor->enabled && delivery->report.habit == HABIT_UNKNOWN)
        return elapsed(delivery, monitor->first_asked_at) >= ANSWER_PATIENCE_MS;
    return !monitor->expected;
}

// As far as can be known, nothing is waiting in the printer.
static bool is_idle(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    const struct marks *marks = &session->marks;
    if (session->job_until)
        return true;
    if (!session->monitor.answering && marks->state != MARKS_WORKING)
        return is_taken_for_silent(delivery) &&
               session->wire.delivered >= session->monitor.asked_until;
    return marks->state == MARKS_WORKING
               ? !marks->outstanding
               : marks->state == MARKS_OFF || marks->state == MARKS_UNANSWERED;
}

static bool runs_without_paper(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    return delivery->setup.model->drawer.without_paper && !session->wire.busy &&
           session->marks.state == MARKS_WORKING && !(session->monitor.status & STATUS_ERRORS);
}

// Not in an error, when some printers ignore it: the job would be called done for nothing.
static bool needs_real_time(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    const struct monitor *monitor = &session->monitor;
    if (!delivery->setup.model->drawer.real_time_pulse || session->job_until ||
        !is_probed(delivery) || monitor->status & STATUS_ERRORS)
        return false;
    return monitor->answering ? monitor_shows_fault(monitor) : !session->wire.busy;
}

static void send_real_time(struct delivery *delivery, const struct step *step)
{
    enum { PULSE_BYTES = 5 };
    struct session *session = delivery->session;
    size_t available = 0;
    const uint8_t *bytes = spool_peek(delivery->setup.spool, step->at, &available);
    if (step->frame.kind == FRAME_PULSE && available >= PULSE_BYTES) {
        int ms = request_real_time_pulse(&session->wire.out, delivery->setup.model, bytes);
        session->next_pulse_at = delivery->now + ms + PULSE_GAP_MS;
        session->job_until = session->pulse_until = wire_end(&session->wire);
        delivery->started = true;
    }
    cursor_take(&delivery->cursor, step);
}

bool send_drawer_step(struct delivery *delivery, const struct step *step)
{
    struct session *session = delivery->session;
    if (elapsed(delivery, delivery->setup.submitted_at) >= DRAWER_PATIENCE_MS)
        return false;
    session->real_time |= !step->blind && needs_real_time(delivery);
    if (session->real_time) {
        if (step->frame.kind == FRAME_PULSE && delivery->now < session->next_pulse_at)
            return false;
        send_real_time(delivery, step);
        return true;
    }
    if (!(is_ready_for_job(delivery) || runs_without_paper(delivery)) || !is_idle(delivery))
        return false;
    // With no paper, a line feed would stop the printer.
    if (step->frame.kind == FRAME_NEWLINE && is_faulted(delivery))
        cursor_take(&delivery->cursor, step);
    else
        send_step(delivery, step);
    return true;
}

bool drawer_has_expired(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    bool firing = session && session->pulse_until && !is_faulted(delivery) &&
                  session->wire.delivered >= session->pulse_until;
    return delivery->kind == JOB_DRAWER && elapsed(delivery, delivery->setup.submitted_at) >=
                                               DRAWER_PATIENCE_MS + (firing ? CONFIRM_GRACE_MS : 0);
}

static bool is_pulse_trapped(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    return !session->wire.link->lost && !session->real_time &&
           session->wire.delivered >= session->pulse_until &&
           current_status(delivery) & STATUS_STOPPED;
}

static bool clear_printer(struct delivery *delivery)
{
    struct wire *wire = &delivery->session->wire;
    if (!delivery->setup.model->status.clear_buffers)
        return false;
    request_clear(&wire->out, delivery->setup.model);
    wire->urgent = true;
    delivery->close_patience_ms = CLEAR_PATIENCE_MS;
    return wire_flush(wire, delivery->now);
}

enum delivery_outcome abandon_drawer(struct delivery *delivery)
{
    const struct session *session = delivery->session;
    struct error *error = &delivery->report.error;
    // Closing the link with no patience drops whatever has not left.
    delivery->close_patience_ms = 0;
    if (!session || !session->pulse_until)
        error_set(error,
                  "The drawer was not opened, because that could not be done within %d "
                  "seconds. It will not open later.",
                  DRAWER_PATIENCE_MS / 1000);
    else if (is_pulse_trapped(delivery) && !clear_printer(delivery))
        error_set(error, "The printer stopped just as the drawer was to open, and may yet open it. "
                         "Switch the printer off and on to prevent that.");
    else
        error_set(error, "The printer did not confirm that the drawer opened. The pulse will not "
                         "be sent again.");
    return DELIVERY_EXPIRED;
}
