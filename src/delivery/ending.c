#include "delivery/exchange.h"
#include "delivery/session.h"

enum {
    STUCK_MS = 300,  // after a cancel, with a fault showing
    STILL_MS = 2500, // and with none
    SLOW_LINE_BYTES = 2048,
    HEARD_CLOSE_MS = 100,
    UNHEARD_CLOSE_MS = 1000,
};

// The last mark has been answered. A fault that still shows has probably just ended, so that is
// asked once more.
static bool is_confirmed(const struct session *session)
{
    const struct monitor *monitor = &session->monitor;
    bool rechecking = monitor_shows_fault(monitor) && monitor->answering && !monitor->silent &&
                      monitor->answered_until < session->recheck_until;
    return session->marks.confirmed.offset >= session->job_until && !rechecking;
}

static bool is_done_by_polls(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    const struct monitor *monitor = &session->monitor;
    if (session->real_time)
        return monitor->answered_until >= session->job_until || monitor->silent;
    return (monitor->answered_until >= session->job_until || delivery->cursor.blind) &&
           !is_faulted(delivery) && !session->doubtful;
}

// Silence may be slowness, so a printer that is not known for either is given time to answer.
static bool is_done_unheard(struct delivery *delivery)
{
    const struct monitor *monitor = &delivery->session->monitor;
    if (!monitor->enabled || delivery->cancelled || delivery->session->real_time ||
        delivery->report.habit == HABIT_SILENT)
        return true;
    if (monitor->expected && !delivery->cursor.blind)
        return false;
    if (delivery->session->wire.link->hung_up || drawer_has_expired(delivery))
        return true;
    if (elapsed(delivery, monitor->first_asked_at) < ANSWER_PATIENCE_MS)
        return false;
    if (!monitor->expected)
        delivery->report.habit = HABIT_SILENT;
    return true;
}

// One that cannot confirm has taken all of the job, and closed in good order with no fault showing.
// A printer that loses power does not do that.
static bool has_taken_leave(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    return session->wire.link->hung_up && session->monitor.answering &&
           session->marks.state != MARKS_WORKING && session->job_until &&
           session->wire.delivered >= session->job_until &&
           !(current_status(delivery) & STATUS_STOPPED);
}

static bool is_all_printed(struct delivery *delivery)
{
    const struct session *session = delivery->session;
    const struct marks *marks = &session->marks;
    bool paused = marks->jobs_queries || delivery->cursor.blind;
    if (has_taken_leave(delivery))
        return true;
    if (!wire_is_written(&session->wire) || session->repair != REPAIR_DONE || session->restarted)
        return false;
    if (marks->state == MARKS_WORKING && !paused && !session->real_time)
        return is_confirmed(session);
    bool awaited = awaits_marks(session) && marks->outstanding && !session->real_time;
    bool untried = marks_can_add(marks) && marks->state == MARKS_UNTRIED && !paused &&
                   session->monitor.answering && session->job_until && !session->real_time;
    if (awaited || untried ||
        (session->wire.delivered < session->job_until &&
         session->monitor.answered_until < session->job_until))
        return false;
    return session->monitor.answering ? is_done_by_polls(delivery) : is_done_unheard(delivery);
}

// Leaves the printer as it was found, with nothing owed.
static enum delivery_outcome finish(struct delivery *delivery, enum delivery_outcome outcome)
{
    struct session *session = delivery->session;
    if (session->monitor.automatic_on && !delivery->cursor.blind) {
        request_automatic_status(&session->wire.out, delivery->setup.model, false);
        wire_flush(&session->wire, delivery->now);
    }
    bool heard = session->monitor.answering && !delivery->cursor.blind;
    delivery->close_patience_ms = heard ? HEARD_CLOSE_MS : UNHEARD_CLOSE_MS;
    delivery->finished = true;
    if (session->missing) {
        delivery->owed.padding = session->missing;
        delivery->owed.fragment = delivery->kind == JOB_PRINT;
    }
    return outcome;
}

static enum delivery_outcome judge_cancelled(struct delivery *delivery)
{
    struct session *session = delivery->session;
    if (delivery->kind == JOB_DRAWER && session->pulse_until)
        abandon_drawer(delivery);
    if (delivery->kind == JOB_DRAWER || !session->job_until)
        return DELIVERY_CANCELLED;
    bool all_sent = delivery->cursor_state == CURSOR_ENDED;
    bool tidy = delivery->cursor.blind ? all_sent : session->cut_off || !delivery->cursor.inked;
    if (tidy && is_all_printed(delivery))
        return finish(delivery, DELIVERY_CANCELLED);
    if (delivery->cursor.blind && !all_sent)
        return DELIVERY_CANCELLED;
    int64_t patience = current_status(delivery) & STATUS_STOPPED
                           ? STUCK_MS
                           : STILL_MS + wire_line_ms(&session->wire, SLOW_LINE_BYTES);
    bool stuck = elapsed(delivery, delivery->cancelled_at) >= patience &&
                 elapsed(delivery, session->advanced_at) >= patience;
    return stuck ? DELIVERY_CANCELLED : DELIVERY_RUNNING;
}

// An empty job only refreshes the status.
static enum delivery_outcome judge_empty(struct delivery *delivery)
{
    const struct session *session = delivery->session;
    bool patient = delivery->setup.wants_report && delivery->report.habit != HABIT_SILENT;
    bool answered = session->monitor.answering || !session->monitor.enabled ||
                    current_status(delivery) & STATUS_STOPPED;
    if (!answered && elapsed(delivery, session->opened_at) <
                         (patient ? ANSWER_PATIENCE_MS + PROBE_MS : PROBE_MS))
        return DELIVERY_RUNNING;
    if (!answered && patient && !session->monitor.expected && session->repair == REPAIR_DONE)
        delivery->report.habit = HABIT_SILENT;
    delivery->close_patience_ms = HEARD_CLOSE_MS;
    return DELIVERY_DONE;
}

static bool should_pass_on(const struct delivery *delivery)
{
    const struct model_drawer *drawer = &delivery->setup.model->drawer;
    bool may_yet_open = delivery->kind == JOB_DRAWER &&
                        (drawer->real_time_pulse || drawer->without_paper) &&
                        elapsed(delivery, delivery->session->opened_at) < PROBE_MS + STUCK_MS;
    return delivery->setup.has_stand_in && !delivery->started && !may_yet_open &&
           current_status(delivery) & STATUS_STOPPED;
}

enum delivery_outcome judge_outcome(struct delivery *delivery)
{
    if (delivery->cancelled)
        return judge_cancelled(delivery);
    if (delivery->kind == JOB_UNDECIDED)
        return DELIVERY_RUNNING;
    if (delivery->kind == JOB_EMPTY)
        return judge_empty(delivery);
    if (delivery->cursor_state == CURSOR_ENDED && is_all_printed(delivery))
        return finish(delivery, DELIVERY_DONE);
    if (drawer_has_expired(delivery))
        return abandon_drawer(delivery);
    return should_pass_on(delivery) ? DELIVERY_PASSED_ON : DELIVERY_RUNNING;
}
