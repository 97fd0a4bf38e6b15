#include "delivery/session.h"

enum {
    BATCHES_A_STEP = 16,
    PROMPT_MS = 50, // an idle printer answers its first mark within this, which saves a poll
};

// A pulse waits for the paper before it, or it could fire long after a cancel.
static bool pulse_must_wait(const struct session *session, const struct step *step)
{
    return step->frame.kind == FRAME_PULSE && !step->blind && awaits_marks(session) &&
           session->ink_until > session->marks.confirmed.offset && !session->marks.jobs_queries;
}

// Our own questions are settled before the job asks one, or before we can ask no more.
static bool question_must_wait(const struct delivery *delivery, const struct step *step)
{
    const struct session *session = delivery->session;
    bool goes_blind = step->blind && !delivery->cursor.blind;
    if (goes_blind && session->monitor.answering && session->monitor.unanswered)
        return true;
    return (goes_blind || step->frame.kind == FRAME_QUERY) && awaits_marks(session) &&
           session->marks.state == MARKS_ON_TRIAL;
}

bool is_ready_for_job(const struct delivery *delivery)
{
    const struct session *session = delivery->session;
    const struct monitor *monitor = &session->monitor;
    bool unheard = (monitor->silent && monitor->answering) ||
                   monitor_is_behind(monitor, &session->wire) || delivery->owed.stale_marks;
    // On a serial line, marks are what shows up a power cut, so they are tried before the job.
    bool trying = wire_is_serial(&session->wire) && !session->job_until && awaits_marks(session) &&
                  session->marks.state == MARKS_ON_TRIAL;
    return is_probed(delivery) && !trying && !is_faulted(delivery) && !session->wire.busy &&
           !session->doubtful && (!unheard || delivery->cursor.blind);
}

static bool may_try_marks(const struct delivery *delivery)
{
    const struct model *model = delivery->setup.model;
    const struct session *session = delivery->session;
    bool runs_in_fault = delivery->kind == JOB_DRAWER && model->drawer.without_paper;
    return (delivery->kind == JOB_DRAWER || delivery->kind == JOB_PRINT) && is_probed(delivery) &&
           (session->monitor.answering || !model->status.presumed) && !session->wire.busy &&
           (runs_in_fault || !is_faulted(delivery)) && !delivery->owed.stale_marks &&
           !(delivery->cancelled && !session->job_until);
}

// `next` is NULL if no more of the job follows.
static bool is_mark_due(const struct delivery *delivery, const struct step *next)
{
    const struct session *session = delivery->session;
    const struct mark *newest = &session->marks.newest;
    if (session->marks.state == MARKS_UNTRIED)
        return may_try_marks(delivery);
    if (session->job_until <= newest->offset || session->real_time)
        return false;
    // One mark, sent before the trouble ends, is the proof. A later one would prove nothing.
    if (session->doubtful)
        return !session->marks.outstanding && session->calm_since == delivery->now;
    return !next || pulse_must_wait(session, next) || session->pulse_until > newest->offset ||
           session->cut_until > newest->offset ||
           delivery->cursor.receipt.start != newest->receipt.start || window_needs_mark(delivery);
}

static void send_mark(struct delivery *delivery)
{
    struct session *session = delivery->session;
    bool first = session->marks.state == MARKS_UNTRIED;
    marks_add(&session->marks, &session->wire,
              (struct mark){.rows = session->wire.rows,
                            .receipt = delivery->cursor.receipt,
                            .follows_cut = session->cut_until > session->marks.newest.offset,
                            .inked = delivery->cursor.inked && !session->cut_off});
    if (first) {
        session->trial_until = wire_end(&session->wire);
        session->marked_at = session->trial_at = delivery->now;
    }
}

static void send_requests(struct delivery *delivery, const struct step *next)
{
    struct session *session = delivery->session;
    struct monitor *monitor = &session->monitor;
    // A receipt's ESC @ would turn it off again, so it waits for that unless the job does.
    if (delivery->kind == JOB_PRINT && next && !session->wire.busy &&
        (session->job_until || is_faulted(delivery)))
        monitor_turn_on_automatic(monitor, &session->wire);
    if (marks_can_add(&session->marks) && is_mark_due(delivery, next))
        send_mark(delivery);

    if (session->marks.state == MARKS_ON_TRIAL && monitor->asked_until < session->trial_until)
        monitor->wanted |=
            !wire_is_serial(&session->wire) || elapsed(delivery, session->marked_at) >= PROMPT_MS;

    // With no mark to wait for, the job ends on a poll that was sent after it.
    bool confirms = session->marks.state == MARKS_WORKING && !session->marks.jobs_queries;
    if (!next && (!confirms || session->real_time) && monitor->asked_until < session->job_until)
        monitor->wanted = true;
    monitor_poll(monitor, &session->wire, room_for_polls(delivery), delivery->now);
}

static void note_question(struct delivery *delivery, const struct step *step)
{
    struct session *session = delivery->session;
    enum frame_kind kind = step->frame.kind;
    if (kind == FRAME_INITIALIZE || kind == FRAME_AUTOMATIC) {
        session->monitor.automatic_on = false;
        session->monitor.automatic_is_jobs = kind == FRAME_AUTOMATIC;
    }
    if (kind == FRAME_POLL || kind == FRAME_QUERY || kind == FRAME_STORE)
        monitor_yield(&session->monitor, kind == FRAME_POLL, delivery->now);
    if (kind == FRAME_QUERY)
        marks_yield_to_query(&session->marks);
    if (kind == FRAME_STORE)
        marks_stop(&session->marks);
    session->job_asks |= step->blind || kind == FRAME_POLL || kind == FRAME_QUERY ||
                         kind == FRAME_AUTOMATIC || kind == FRAME_STORE;
}

void send_step(struct delivery *delivery, const struct step *step)
{
    struct session *session = delivery->session;
    const struct frame *frame = &step->frame;
    wire_add_run(&session->wire, step->as_nuls ? NULL : delivery->setup.spool, step->at,
                 frame->length);
    cursor_take(&delivery->cursor, step);
    note_question(delivery, step);
    delivery->started = true;
    session->job_until = wire_end(&session->wire);
    if (frame->kind == FRAME_INK || frame->kind == FRAME_UNKNOWN)
        session->ink_until = session->job_until;
    if (frame->kind == FRAME_CUT)
        session->cut_until = session->job_until;
    if (frame->kind == FRAME_PULSE && !step->as_nuls)
        session->pulse_until = session->job_until;
    if (frame->length > session->longest)
        session->longest = frame->length;
    if (step->missing)
        session->missing = step->missing;
    session->wire.rows += frame->rows;
    session->just_fed = frame->rows;
}

static bool send_print_step(struct delivery *delivery, const struct step *step)
{
    if (!is_ready_for_job(delivery))
        return false;
    if (delivery->owed.fragment) {
        cut_off_fragment(delivery);
        return true;
    }
    if (is_window_full(delivery, step) || pulse_must_wait(delivery->session, step) ||
        question_must_wait(delivery, step))
        return false;
    send_step(delivery, step);
    return true;
}

static bool send_next(struct delivery *delivery)
{
    struct session *session = delivery->session;
    struct step step = {0};
    delivery->cursor_state = cursor_peek(&delivery->cursor, &step);
    if (!repair_framing(delivery))
        return false;
    if (delivery->cancelled && delivery->cursor.inked && session->ink_until && !session->cut_off &&
        !delivery->cursor.blind && is_ready_for_job(delivery)) {
        cut_off_fragment(delivery);
        session->cut_off = true;
    }
    bool over = delivery->cancelled || delivery->cursor_state == CURSOR_ENDED;
    if (!delivery->cursor.blind)
        send_requests(delivery, over ? NULL : &step);
    if (over || delivery->cursor_state == CURSOR_WAITING)
        return false;
    if (delivery->kind == JOB_DRAWER)
        return send_drawer_step(delivery, &step);
    return delivery->kind == JOB_PRINT && send_print_step(delivery, &step);
}

void send_what_is_due(struct delivery *delivery)
{
    struct session *session = delivery->session;
    struct wire *wire = &session->wire;
    bool more = true;
    session->has_more = false;
    for (int batch = 0; more && batch < BATCHES_A_STEP; batch++) {
        // Bytes that flow control holds in the kernel would get out along with an urgent poll.
        bool blocked = wire->busy && !wire_is_drained(wire) && !known_room(delivery);
        if (!wire->out.length && !blocked)
            while (wire_has_room(wire) && (more = send_next(delivery)))
                continue;
        if (session->line_fell && wire->written < session->job_until)
            return;
        wire->urgent = wire->busy && (session->real_time || may_pass_busy_line(delivery));
        if (!wire_flush(wire, delivery->now) || blocked)
            return;
    }
    session->has_more = more;
}
