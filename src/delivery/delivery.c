#include "delivery/exchange.h"
#include "delivery/session.h"

#include <stdlib.h>

enum {
    FIRST_CONNECT_MS = 900, // so that a printer that is off is reported within a second
    LATER_CONNECT_MS = 3000,
    RETRY_MS = 500,
    MOST_INTERRUPTIONS = 5, // a weak power supply can fail at the same black patch for ever
    READ_AHEAD_BYTES = 256 << 10,
    IDLE_TICK_MS = 50,
};

struct delivery *delivery_new(const struct delivery_setup *setup)
{
    struct delivery *delivery = must_allocate(1, sizeof *delivery);
    delivery->setup = *setup;
    delivery->cursor = (struct cursor){.spool = setup->spool, .model = setup->model};
    delivery->scout = delivery->cursor;
    delivery->cursor.pulsed_until = setup->pulsed_until;
    if (setup->pulsed_until)
        delivery->report.warning = "This job was started before. The drawer pulse that was sent "
                                   "then is not sent again.";
    delivery->cursor_state = CURSOR_WAITING;
    delivery->owed = setup->leftover;
    delivery->report.habit = setup->habit;
    return delivery;
}

static void open_session(struct delivery *delivery, struct link *link)
{
    const struct model *model = delivery->setup.model;
    int64_t now = delivery->now;
    bool can_ask = exchange_can_ask(model, delivery->setup.uri, link);
    bool can_mark = can_ask && model->status.confirm != CONFIRM_NONE && !delivery->distrusts_marks;
    struct session *session = must_allocate(1, sizeof *session);
    session->opened_at = session->advanced_at = session->calm_since = now;
    session->wire = (struct wire){.link = link, .moved_at = now};
    session->monitor.model = model;
    session->monitor.enabled = can_ask;
    session->monitor.expected = can_ask && delivery->report.habit == HABIT_ANSWERS;
    session->monitor.interval_ms = POLL_INTERVAL_MS;
    session->marks.model = model;
    session->marks.state = can_mark ? MARKS_UNTRIED : MARKS_OFF;
    // Numbered from the clock, so that a late answer to an earlier session matches none.
    session->marks.confirmed =
        (struct mark){.receipt = delivery->cursor.receipt, .number = (int)(now % MARK_NUMBERS)};
    session->marks.newest = session->marks.confirmed;
    delivery->owed.stale_marks &= can_mark;
    delivery->session = session;
    delivery->has_failed_to_connect = false;
}

static void close_session(struct delivery *delivery, int patience_ms)
{
    struct session *session = delivery->session;
    link_close(session->wire.link, patience_ms);
    buffer_free(&session->wire.out);
    free(session);
    delivery->session = NULL;
}

static void report_unreachable(struct delivery *delivery, const struct error *why)
{
    delivery->report.has_status = true;
    delivery->report.status = STATUS_UNREACHABLE;
    delivery->report.trouble = *why;
}

static enum delivery_outcome try_to_connect(struct delivery *delivery)
{
    const struct delivery_setup *setup = &delivery->setup;
    struct link_failure failure;
    int timeout_ms = delivery->has_failed_to_connect ? LATER_CONNECT_MS : FIRST_CONNECT_MS;
    delivery->fresh_link = setup->connect(setup->context, timeout_ms, &failure);
    if (delivery->fresh_link)
        return DELIVERY_RUNNING;
    delivery->has_failed_to_connect = true;
    delivery->connect_at = delivery->now + RETRY_MS;
    report_unreachable(delivery, &failure.error);
    if (failure.trouble != LINK_UNUSABLE)
        return DELIVERY_RUNNING;
    delivery->report.error = failure.error;
    return DELIVERY_UNUSABLE;
}

static enum delivery_outcome step_without_link(struct delivery *delivery)
{
    if (delivery->cancelled)
        return DELIVERY_CANCELLED;
    if (drawer_has_expired(delivery))
        return abandon_drawer(delivery);
    bool unreachable = delivery->report.status & STATUS_UNREACHABLE;
    if (unreachable && delivery->kind == JOB_EMPTY)
        return DELIVERY_DONE;
    if (unreachable && delivery->setup.has_stand_in && !delivery->started &&
        delivery->kind != JOB_UNDECIDED)
        return DELIVERY_PASSED_ON;
    return delivery->now >= delivery->connect_at ? try_to_connect(delivery) : DELIVERY_RUNNING;
}

static const char *interruption_warning(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    const struct mark *confirmed = &session->marks.confirmed;
    if (session->pulse_until > confirmed->offset)
        return "The printer was interrupted. The drawer may not have opened, and is not tried "
               "again; a receipt may have been printed twice.";
    if (!confirmed->inked && session->ink_until <= confirmed->offset)
        return NULL;
    if (delivery->cursor.receipt.start > confirmed->receipt.start || delivery->cursor.blind ||
        delivery->cursor_state == CURSOR_ENDED)
        return "The printer was interrupted before it confirmed a receipt. That was printed again, "
               "so there may be a second copy.";
    return "The printer was interrupted. The unfinished receipt was printed again from its start.";
}

// Goes back to the first receipt that was not confirmed, to send it on a new link.
static enum delivery_outcome interrupt(struct delivery *delivery)
{
    struct session *session = delivery->session;
    if (delivery->kind == JOB_DRAWER && session->pulse_until)
        return abandon_drawer(delivery);
    const char *warning = interruption_warning(delivery);
    if (warning && !delivery->cancelled)
        delivery->report.warning = warning;
    if (session->wire.link->lost)
        report_unreachable(delivery, &session->wire.link->error);
    delivery->interruptions += session->ink_until > 0;
    delivery->owed = current_leftover(delivery, true);
    cursor_rewind(&delivery->cursor, session->marks.confirmed.receipt);
    delivery->cursor_state = CURSOR_WAITING;
    delivery->connect_at = delivery->now + RETRY_MS;
    close_session(delivery, 0);
    if (delivery->interruptions <= MOST_INTERRUPTIONS)
        return DELIVERY_RUNNING;
    error_set(&delivery->report.error,
              "The printer was interrupted %d times in the same receipt. Check its power supply "
              "and cable, then release the job.",
              delivery->interruptions);
    return DELIVERY_GAVE_UP;
}

// Until the printer has had its time, saying "unknown" would only make the last status flicker.
static void report_status(struct delivery *delivery, enum delivery_outcome outcome)
{
    struct delivery_report *report = &delivery->report;
    unsigned status = current_status(delivery);
    bool had_time = delivery->kind == JOB_PRINT ? is_probed(delivery) : outcome == DELIVERY_DONE;
    bool blank_job = delivery->kind == JOB_EMPTY && !delivery->setup.wants_report &&
                     delivery->session->monitor.enabled;
    if (status || (had_time && !blank_job)) {
        report->has_status = true;
        report->status = status;
        report->trouble.text[0] = '\0';
    }
    if (delivery->session->monitor.answering)
        report->habit = HABIT_ANSWERS;
}

static enum delivery_outcome step_with_link(struct delivery *delivery)
{
    listen_to_printer(delivery);
    watch_printer(delivery);
    bool broken = delivery->session->wire.link->lost || printer_has_forgotten(delivery);
    if (!broken)
        send_what_is_due(delivery);
    // What was heard before a loss still counts.
    enum delivery_outcome outcome = judge_outcome(delivery);
    report_status(delivery, outcome);
    return !outcome && broken ? interrupt(delivery) : outcome;
}

// Most changes end a wait by themselves. The tick is for timeouts, and for a queue running empty.
static void plan_wait(const struct delivery *delivery, struct link_wait *wait)
{
    const struct session *session = delivery->session;
    wait->writing = false;
    wait->timeout_ms = delivery->fresh_link ? 0 : IDLE_TICK_MS;
    if (!session)
        return;
    const struct wire *wire = &session->wire;
    wait->writing = !wire_is_written(wire) && !session->line_fell;
    int64_t quiet_ms = elapsed(delivery, session->advanced_at);
    if (session->has_more || wire->link->lost)
        wait->timeout_ms = 0;
    else if (quiet_ms < 4 * IDLE_TICK_MS + PROBE_MS)
        wait->timeout_ms = wire_is_written(wire) && !wire_is_drained(wire) ? 2 : 10;
}

static void complete_report(struct delivery *delivery)
{
    const struct session *session = delivery->session;
    const struct spool *spool = delivery->setup.spool;
    struct delivery_report *report = &delivery->report;
    report->link = session ? session->wire.link : NULL;
    report->two_way = session && session->wire.link->two_way;
    report->drained = delivery->cursor.at == spool->size &&
                      (!session || session->wire.delivered >= session->job_until);
    report->wants_input = !spool->ended && (spool->size - delivery->cursor.at < READ_AHEAD_BYTES ||
                                            (session && delivery->cursor_state == CURSOR_WAITING));
    report->pulsed_until = delivery->cursor.pulsed_until;
    report->leftover = current_leftover(delivery, delivery->outcome != DELIVERY_RUNNING);
}

enum delivery_outcome delivery_step(struct delivery *delivery, int64_t now, struct link_wait *wait)
{
    delivery->now = now;
    if (delivery->cancelled && !delivery->cancelled_at)
        delivery->cancelled_at = now;
    // Connecting can take seconds, so a session's clocks start at the next step.
    if (delivery->fresh_link)
        open_session(delivery, delivery->fresh_link);
    delivery->fresh_link = NULL;
    find_job_kind(delivery);

    if (delivery->setup.spool->failed) {
        delivery->report.error = delivery->setup.spool->error;
        delivery->outcome = DELIVERY_FAILED;
    } else {
        delivery->outcome =
            delivery->session ? step_with_link(delivery) : step_without_link(delivery);
    }
    plan_wait(delivery, wait);
    complete_report(delivery);
    return delivery->outcome;
}

const struct delivery_report *delivery_report(const struct delivery *delivery)
{
    return &delivery->report;
}

void delivery_cancel(struct delivery *delivery)
{
    delivery->cancelled = true;
}

void delivery_free(struct delivery *delivery)
{
    link_close(delivery->fresh_link, 0);
    if (delivery->session)
        close_session(delivery, delivery->close_patience_ms);
    free(delivery);
}
