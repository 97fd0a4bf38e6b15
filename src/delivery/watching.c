#include "delivery/session.h"

enum {
    STALL_MS = 2000,
    FIRST_BUSY_MS = 900,
    PORT_INTERVAL_MS = 500,
    GULP_BYTES = 4096,   // USB, a pty or a Bluetooth port shows no progress within this
    LINE_FALL_MS = 1500, // busy for longer than a full buffer explains

    // How long a printer that is running and shows no fault may take over a mark:
    PRESUMED_TRIAL_MS = 200, // its first, if it may not have the command
    KNOWN_TRIAL_MS = 3000,   // its first, if it should
    DOUBTFUL_MS = 3000,      // after it may have been switched off
    USUAL_MS = 30000,

    STALE_MARKS_MS = 1500,
};

static bool has_lasted(const struct delivery *delivery, int64_t since, int64_t ms)
{
    return elapsed(delivery, since) >= ms &&
           elapsed(delivery, delivery->session->advanced_at) >= ms;
}

static bool is_silent(const struct delivery *delivery)
{
    return delivery->session->monitor.silent && !delivery->cursor.blind;
}

// How long the oldest mark may fairly take, beyond the wait for any.
static int64_t work_ms(const struct session *session)
{
    const struct marks *marks = &session->marks;
    if (!marks->outstanding)
        return 0;
    const struct mark *oldest = marks_oldest(marks);
    return (oldest->rows - marks->confirmed.rows) * SLOWEST_MS_A_ROW + session->monitor.latency_ms +
           wire_line_ms(&session->wire, oldest->offset - marks->confirmed.offset);
}

static bool is_stalled(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    const struct wire *wire = &session->wire;
    if (wire->busy)
        return has_lasted(delivery, wire->busy_changed_at,
                          session->monitor.answering || session->job_until ? STALL_MS
                                                                           : FIRST_BUSY_MS);
    bool only_marks_tell = session->marks.state == MARKS_WORKING && !session->monitor.answering;
    if (only_marks_tell && session->marks.outstanding &&
        has_lasted(delivery, 0, STALL_MS + work_ms(session)))
        return true;
    // A gulp of text is a great deal of paper, and without marks nothing shows it being printed.
    int64_t gulp_ms = wire_line_ms(wire, GULP_BYTES);
    if (session->marks.state != MARKS_WORKING && session->job_until > GULP_BYTES)
        gulp_ms += session->wire.rows * GULP_BYTES / (int64_t)session->job_until * SLOWEST_MS_A_ROW;
    return has_lasted(delivery, wire->moved_at, STALL_MS + gulp_ms);
}

// In mid-command the printer cannot be polled, but a USB or parallel port can.
static void ask_port(struct delivery *delivery)
{
    struct session *session = delivery->session;
    if (!has_lasted(delivery, session->wire.moved_at, PORT_INTERVAL_MS)) {
        session->port_shows_paper_out = false;
    } else if (delivery->setup.uri->status && !monitor_shows_fault(&session->monitor) &&
               elapsed(delivery, session->port_asked_at) >= PORT_INTERVAL_MS) {
        session->port_asked_at = delivery->now;
        session->port_shows_paper_out = link_paper_out(session->wire.link);
    }
}

unsigned current_status(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    const struct monitor *monitor = &session->monitor;
    if (monitor->status & STATUS_EXPLAINED)
        return monitor->status;
    if (session->port_shows_paper_out)
        return STATUS_PAPER_OUT;
    // Other links are lost when the printer is switched off. A serial line only goes quiet.
    bool may_be_off = wire_is_serial(&session->wire) &&
                      (is_silent(delivery) || (!monitor->answering && !session->job_until));
    if (is_silent(delivery) || (is_stalled(delivery) && !monitor_shows_fault(monitor)))
        return may_be_off ? STATUS_UNREACHABLE : STATUS_STALLED;
    return monitor->status;
}

bool is_probed(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    const struct monitor *monitor = &session->monitor;
    if (!monitor->enabled || monitor->answering || session->job_until)
        return true;
    // Only a network printer is ever slow to answer, and a customer is waiting for the first dot.
    bool must_answer = monitor->expected && (session->wire.link->kind != LINK_SOCKET ||
                                             delivery->started || delivery->setup.has_stand_in);
    return !must_answer && monitor->first_asked_at &&
           elapsed(delivery, monitor->first_asked_at) >= PROBE_MS;
}

// Nothing that we know of keeps the printer from working through what it has.
static bool is_calm(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    if (session->wire.busy || session->repair != REPAIR_DONE)
        return false;
    // Held in mid-command, we cannot poll, so the last status says nothing.
    if (session->line_fell && !wire_is_written(&session->wire))
        return true;
    return !is_faulted(delivery) && !is_silent(delivery) &&
           session->wire.delivered >= session->job_until;
}

// Whatever stops a serial printer may end with its being switched off and on, and the line shows
// nothing of that. So no more is sent until it proves that it still has what it was sent.
static void doubt_serial_printer(struct delivery *delivery)
{
    struct session *session = delivery->session;
    const struct wire *wire = &session->wire;
    if (!wire_is_serial(wire) || !session->job_until)
        return;
    if (wire->busy && has_lasted(delivery, wire->busy_changed_at, LINE_FALL_MS))
        session->doubtful = session->line_fell = true;
    session->doubtful |= is_faulted(delivery) || is_silent(delivery);

    // In mid-command, a printer that confirms and gives no proof has its receipt sent again.
    bool mid_command = !wire_is_written(wire);
    bool awaits_proof = (session->marks.state == MARKS_WORKING &&
                         (session->marks.outstanding || (mid_command && session->line_fell))) ||
                        (mid_command && monitor_is_automatic(&session->monitor)) ||
                        (!mid_command && !delivery->cursor.blind && session->monitor.counting &&
                         session->monitor.answering && session->monitor.unanswered);
    if (is_calm(delivery) && !awaits_proof)
        session->doubtful = session->line_fell = false;
}

// A poll that was sent after the first mark has been answered, and still the mark has not.
static void end_trial(struct delivery *delivery)
{
    struct session *session = delivery->session;
    if (session->marks.state != MARKS_ON_TRIAL)
        return;
    if (session->monitor.answered_until < session->trial_until || is_faulted(delivery) ||
        is_silent(delivery))
        session->trial_at = delivery->now;
    int patience = delivery->setup.model->status.presumed ? PRESUMED_TRIAL_MS : KNOWN_TRIAL_MS;
    if (elapsed(delivery, session->trial_at) >= patience + work_ms(session))
        session->marks.state = MARKS_UNANSWERED;
}

void watch_printer(struct delivery *delivery)
{
    struct session *session = delivery->session;
    struct wire *wire = &session->wire;
    struct monitor *monitor = &session->monitor;
    uint64_t delivered = wire->delivered;
    bool was_stopped = wire->busy && has_lasted(delivery, wire->busy_changed_at, PROBE_MS);
    wire_observe(wire, delivery->now);
    if (wire->delivered > delivered && delivered < session->job_until)
        session->advanced_at = delivery->now;
    if (was_stopped && !wire->busy && (monitor_shows_fault(monitor) || !monitor->answering))
        monitor_start_over(monitor);

    monitor->counting =
        wire_is_serial(wire) && session->job_until && session->marks.state != MARKS_WORKING;
    monitor_observe(monitor, wire, delivery->now);
    if (!is_calm(delivery))
        session->calm_since = delivery->now;
    if (elapsed(delivery, session->calm_since) >= STALE_MARKS_MS)
        delivery->owed.stale_marks = false;
    doubt_serial_printer(delivery);
    end_trial(delivery);
    ask_port(delivery);
}

bool printer_has_forgotten(struct delivery *delivery)
{
    const struct session *session = delivery->session;
    if (session->restarted || (session->monitor.lost_polls && session->monitor.counting))
        return true;
    int64_t overdue_by = elapsed(delivery, session->calm_since) - work_ms(session);
    bool awaits_mark = session->marks.state == MARKS_WORKING && session->marks.outstanding;
    if (session->doubtful)
        return overdue_by >= DOUBTFUL_MS && (awaits_mark || !wire_is_written(&session->wire));
    // It may be something in the job that swallows marks, so the second try does without.
    bool swallowed = awaits_mark && session->monitor.answering && overdue_by >= USUAL_MS;
    delivery->distrusts_marks |= swallowed;
    return swallowed;
}
