// Keeps the status of the printer on one link, by polls and by automatic status.
//
// An answer does not say which question it is to, so one poll is out at a time and its four answers
// are counted. A second goes out only when the first seems lost.
#ifndef DELIVERY_MONITOR_H
#define DELIVERY_MONITOR_H

#include "delivery/wire.h"
#include "language/replies.h"
#include "language/requests.h"
#include "language/status.h"

enum { POLL_INTERVAL_MS = 500 };

struct monitor {
    const struct model *model;
    bool enabled;
    bool expected; // it has answered before, so silence means trouble
    bool wanted;   // poll as soon as may be
    bool counting; // every poll must be answered, late or not, or else `lost_polls` is set

    unsigned status;
    bool answering; // has answered a poll on this link
    bool silent;    // an answer is overdue, and nothing else has come
    bool lost_polls;
    int unanswered;
    int latency_ms;
    int64_t first_asked_at;
    int64_t heard_at;
    uint64_t asked_until;    // the offset of the last poll's end; 0 before the first
    uint64_t answered_until; // the printer has received this much
    int64_t asked_rows;      // the wire's rows at those two
    int64_t answered_rows;

    bool automatic_on;
    int automatic_tries;
    bool automatic_heard;
    bool automatic_is_jobs;

    int jobs_polls; // unanswered ones
    int64_t jobs_turn_at;

    uint8_t answers[POLL_ANSWERS];
    int answer_count;
    int64_t asked_at;
    int64_t waiting_since;
    int64_t recovery_at;
    int interval_ms;
    size_t stored; // bytes of polls since the printer stopped
};

static inline bool monitor_shows_fault(const struct monitor *monitor)
{
    return monitor->status & STATUS_STOPPED;
}

static inline bool monitor_is_automatic(const struct monitor *monitor)
{
    return monitor->automatic_on && monitor->automatic_heard;
}

// Each is told of a reply of its kind. The first is false if the answer is the job's own.
bool monitor_take_answer(struct monitor *monitor, const struct wire *wire, uint8_t answer,
                         int64_t now);
void monitor_take_automatic(struct monitor *monitor, const uint8_t *reply);
// Is told of every reply, after those.
void monitor_hear(struct monitor *monitor, int64_t now);

// Notices what is overdue.
void monitor_observe(struct monitor *monitor, const struct wire *wire, int64_t now);

// Adds a poll if one is due. `room` is what the printer is sure to hold while it is stopped.
void monitor_poll(struct monitor *monitor, struct wire *wire, size_t room, int64_t now);
void monitor_turn_on_automatic(struct monitor *monitor, struct wire *wire);

// Keeps our polls out of the way of a question that the job asks.
void monitor_yield(struct monitor *monitor, bool to_poll, int64_t now);

// Whether so much has followed an unanswered poll that more should wait.
bool monitor_is_behind(const struct monitor *monitor, const struct wire *wire);

// For when a busy line comes free: the printer may have been refilled, or only now switched on.
void monitor_start_over(struct monitor *monitor);

#endif
