// A job on its way to a fake printer, under a fake clock.
#ifndef TEST_FAKE_JOB_H
#define TEST_FAKE_JOB_H

#include "delivery/delivery.h"
#include "test/unit/fake_printer.h"
#include "test/unit/unit.h"

struct till {
    struct fake_printer printer;
    const struct model *model;
    struct device_uri uri;
    struct buffer job; // to be filled before till_start
    int band_rows;
    struct delivery_setup setup; // its habit and leftover carry over from job to job
    struct delivery *delivery;
    struct delivery_report report;
    enum delivery_outcome outcome;
    struct buffer passed_back;
    struct link_wait wait;
    int64_t started_at, wake_at;
    int steps;
};

// There is one at a time. This frees the one before.
struct till *till_new(const char *model, struct fake_traits traits);

// Adds a receipt of `rows` rows, each filled with `letter`, and its cut.
void till_add_receipt(struct till *till, char letter, int rows);
void till_add_pulse(struct till *till);
void till_start(struct till *till);

// Moves on a millisecond, with or without a job.
void till_tick(struct till *till);
void till_pass(struct till *till, int ms);
// Each fails the test if it takes ten minutes. They return the milliseconds that passed.
int till_await_status(struct till *till, unsigned flags);
int till_await_rows(struct till *till, size_t rows);
int till_finish(struct till *till, enum delivery_outcome expected);

// The paper, as the letter and count of each run of inked rows, with cuts and garbage: "a100|b20|".
const char *till_paper(const struct till *till);

#endif
