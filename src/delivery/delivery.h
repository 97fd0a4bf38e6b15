// Gets a job onto paper, each receipt whole and once. docs/status.md states what is promised.
//
// It is a state machine over a link and a clock. Call delivery_step with the time, wait as it asks,
// and go round again until it gives an outcome.
#ifndef DELIVERY_DELIVERY_H
#define DELIVERY_DELIVERY_H

#include "delivery/spool.h"
#include "language/status.h"
#include "links/link.h"

// A job that only opens the drawer is given up this long after it was submitted.
enum { DRAWER_PATIENCE_MS = 15000 };

// Whether a printer answers polls, as far as earlier jobs saw.
enum habit {
    HABIT_UNKNOWN,
    HABIT_ANSWERS,
    HABIT_SILENT,
    HABIT_WAS_SILENT, // long enough ago for it to be given time to answer again
};

// What an interrupted job leaves for the next to put right.
struct leftover {
    size_t padding;   // the printer may be waiting for this much of a command
    bool fragment;    // part of a receipt may be hanging out
    bool stale_marks; // confirmations may be yet to come
};

struct delivery_setup {
    const struct model *model;
    const struct device_uri *uri;
    struct spool *spool;
    int64_t submitted_at;
    bool has_stand_in; // another printer can take the job
    bool wants_report; // if the job is empty, wait for the status even of a slow printer
    enum habit habit;
    struct leftover leftover;
    uint64_t pulsed_until; // as reported by an earlier run of the same job

    void *context;
    struct link *(*connect)(void *context, int timeout_ms, struct link_failure *failure);
    // Takes the printer's answers to the job's own questions. May be NULL.
    void (*pass_back)(void *context, const uint8_t *bytes, size_t count);
};

enum delivery_outcome {
    DELIVERY_RUNNING,
    DELIVERY_DONE,
    DELIVERY_CANCELLED,
    DELIVERY_EXPIRED,   // it only opens the drawer, and must not be tried again
    DELIVERY_PASSED_ON, // to the stand-in; nothing was sent
    DELIVERY_GAVE_UP,   // the printer fails at the same receipt every time
    DELIVERY_UNUSABLE,  // the device URI
    DELIVERY_FAILED,    // to read the job
};

// How things stand after a step.
struct delivery_report {
    bool has_status; // false until the printer has had time to answer
    unsigned status;
    struct error trouble; // why it is STATUS_UNREACHABLE, where the link says
    struct error error;   // why it expired, gave up, was unusable or failed
    const char *warning;  // for the job's owner, or NULL
    bool drained;         // all that is in the spool has reached the printer
    bool wants_input;
    bool two_way;
    enum habit habit;
    struct leftover leftover; // if delivery stopped now
    uint64_t pulsed_until;    // the drawer pulses before this offset in the job have been sent
    struct link *link;        // to wait on; NULL while there is none
};

struct delivery *delivery_new(const struct delivery_setup *setup);

// `now` is in milliseconds and above 0. Sets `writing` and `timeout_ms` in `wait`.
enum delivery_outcome delivery_step(struct delivery *delivery, int64_t now, struct link_wait *wait);

const struct delivery_report *delivery_report(const struct delivery *delivery);

// What is wrong with the printer, in plain words; empty if nothing is.
const char *delivery_sentence(const struct delivery_report *report);

// Asks it to stop. It still takes steps to do that cleanly.
void delivery_cancel(struct delivery *delivery);

// Closes the link, which can take a second if the printer confirmed nothing.
void delivery_free(struct delivery *delivery);

#endif
