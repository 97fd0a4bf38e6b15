// The state that the parts of delivery share. A session is one opening of the link.
//
//   listening.c  takes the printer's replies
//   watching.c   judges whether the printer is stalled, or has forgotten what it was sent
//   window.c     limits how far ahead of the head the job may be
//   sending.c    chooses what goes out next
//   repair.c     brings a printer back into step after an interruption
//   drawer.c     has the rules for a job that only opens the drawer
//   ending.c     judges whether the job is over
//   delivery.c   connects, and takes the steps
#ifndef DELIVERY_SESSION_H
#define DELIVERY_SESSION_H

#include "delivery/delivery.h"
#include "delivery/marks.h"
#include "delivery/monitor.h"

// How long the first dot waits for the first answer.
enum { PROBE_MS = 200 };

enum job_kind { JOB_UNDECIDED, JOB_EMPTY, JOB_DRAWER, JOB_PRINT };

struct session {
    struct wire wire;
    struct monitor monitor;
    struct marks marks;
    struct reply_reader reader;
    int64_t byte_at; // when the last came
    int64_t opened_at;
    int64_t advanced_at; // when job bytes last moved, or the printer last showed that it runs

    // Offsets on the wire, each just past the last such thing; 0 if there was none.
    uint64_t job_until;
    uint64_t ink_until;
    uint64_t pulse_until;
    uint64_t cut_until;
    uint64_t trial_until;   // the first mark
    uint64_t recheck_until; // a poll from here on shows whether a fault outlasted a confirmation

    bool just_fed;  // by the last command
    size_t longest; // command
    size_t missing; // from a command that the job ends in
    bool job_asks;  // so answers that are not ours are passed back
    bool has_more;  // to send at once
    bool cut_off;   // after a cancel

    enum { REPAIR_DUE, REPAIR_CLEARING, REPAIR_PADDING, REPAIR_DONE } repair;
    int64_t repair_at;

    bool doubtful;  // a serial printer may have been switched off and on
    bool line_fell; // and its line was busy meanwhile, so even a command under way must wait
    bool restarted; // by its own word
    int64_t calm_since;
    int64_t marked_at; // the first time
    int64_t trial_at;  // since when that could have been answered
    bool port_shows_paper_out;
    int64_t port_asked_at;

    bool real_time; // the drawer job's pulses are sent as real-time commands
    int64_t next_pulse_at;
};

struct delivery {
    struct delivery_setup setup;
    struct delivery_report report;
    enum delivery_outcome outcome;
    int64_t now;

    enum job_kind kind;
    struct cursor scout; // goes ahead to find the kind
    struct cursor cursor;
    enum cursor_state cursor_state;

    struct session *session; // NULL while there is no link
    struct link *fresh_link; // that a session is about to start on
    struct leftover owed;    // from before this session
    int64_t connect_at;
    bool has_failed_to_connect;
    int interruptions; // of the current receipt
    bool started;      // some of the job has been sent
    bool distrusts_marks;
    bool cancelled;
    int64_t cancelled_at;
    bool finished; // cleanly, so that this session leaves nothing over
    int close_patience_ms;
};

static inline int64_t elapsed(const struct delivery *delivery, int64_t since)
{
    return delivery->now - since;
}

// Whether the printer has said that it is stopped, and we would hear if that ended.
static inline bool is_faulted(const struct delivery *delivery)
{
    const struct monitor *monitor = &delivery->session->monitor;
    return monitor_shows_fault(monitor) &&
           (!delivery->cursor.blind || monitor_is_automatic(monitor));
}

// Whether marks are being answered, or soon will be known not to be.
static inline bool awaits_marks(const struct session *session)
{
    return session->marks.state == MARKS_WORKING ||
           (session->marks.state == MARKS_ON_TRIAL && session->monitor.answering);
}

void listen_to_printer(struct delivery *delivery);

void watch_printer(struct delivery *delivery);
bool printer_has_forgotten(struct delivery *delivery);
// The printer has had its chance to answer, and may be sent the job.
bool is_probed(const struct delivery *delivery);
unsigned current_status(const struct delivery *delivery);

bool is_window_full(const struct delivery *delivery, const struct step *step);
bool window_needs_mark(const struct delivery *delivery);
// What the printer is sure to have room for beyond all that is on the wire.
size_t known_room(const struct delivery *delivery);
size_t room_for_polls(const struct delivery *delivery);
bool may_pass_busy_line(const struct delivery *delivery);

void send_what_is_due(struct delivery *delivery);
// Puts the cursor's `step` on the wire.
void send_step(struct delivery *delivery, const struct step *step);
// Whether the printer can be given more of the job, as far as its state goes.
bool is_ready_for_job(const struct delivery *delivery);

// True once commands can be sent again.
bool repair_framing(struct delivery *delivery);
void cut_off_fragment(struct delivery *delivery);
// What the next job or session would be left with. Unless this one is `stopping`, it allows for
// what may yet be sent, so that it seldom changes.
struct leftover current_leftover(const struct delivery *delivery, bool stopping);

void find_job_kind(struct delivery *delivery);
// False if it has nothing to send now.
bool send_drawer_step(struct delivery *delivery, const struct step *step);
bool drawer_has_expired(const struct delivery *delivery);
// Takes back what it can of a pulse that has not fired, and says how it went.
enum delivery_outcome abandon_drawer(struct delivery *delivery);

enum delivery_outcome judge_outcome(struct delivery *delivery);

#endif
