// A small printer on a fake link, moved on a millisecond at a time. It knows the few commands that
// fake_job.h and delivery send, and takes any other byte for garbage.
#ifndef TEST_FAKE_PRINTER_H
#define TEST_FAKE_PRINTER_H

#include "base/buffer.h"
#include "links/link.h"

// On `paper`, a row is the letter that fills it, or one of these.
enum { PAPER_BLANK = ' ', PAPER_TORN = '~', PAPER_CUT = '|', PAPER_GARBAGE = '?' };

struct fake_traits {
    enum link_kind kind;
    int baud;
    bool dsr;          // the serial link shows when the printer is full or off
    bool dsr_in_fault; // and when it is stopped
    size_t buffer_bytes;
    int mm_per_second;
    enum { ANSWERS_ALL, ANSWERS_POLLS, ANSWERS_NOTHING } answers;
    bool no_automatic;
    bool polls_in_turn; // they wait behind the job
    enum { OPEN_ANSWERS, OPEN_ANSWERS_LATE, OPEN_DROPS_POLLS } when_open;
    bool pulses_without_paper;
    int reply_delay_ms;
};

struct fake_printer {
    struct link link;
    struct fake_traits traits;
    int64_t now;

    // To switch.
    bool paper_low, paper_out, cover_open, jammed, unplugged;

    // What has happened.
    struct buffer paper;
    struct buffer received;
    int pulses, polls, recoveries, overruns;
    int64_t first_dot_at, pulse_at, last_row_at;
    int starved_ms; // between the first row and the last

    bool off, open, cutter_error, automatic;
    struct buffer queue, held, replies;
    int64_t replies_due;
    uint8_t recent[10], reported[4];
    int late_polls, line_credit, row_credit, idle_ms;
    size_t row_bytes, row_done, rows_left;
    uint8_t row_letter;
};

void fake_printer_init(struct fake_printer *printer, struct fake_traits traits);
void fake_printer_free(struct fake_printer *printer);
void fake_printer_tick(struct fake_printer *printer);
void fake_printer_power(struct fake_printer *printer, bool on);
// The link goes, and the printer keeps what it has.
void fake_printer_drop_link(struct fake_printer *printer);

// NULL if it cannot be reached.
struct link *fake_printer_connect(struct fake_printer *printer);
// Whether a wait on its link would end now.
bool fake_printer_wakes(const struct fake_printer *printer, bool writing);

#endif
