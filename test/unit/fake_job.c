#include "test/unit/fake_job.h"

#include "language/commands.h"

#include <stdio.h>
#include <string.h>

enum { ROW_BYTES = 72, PATIENCE_MS = 600000 };

static struct link *connect_to_fake(void *context, int timeout_ms, struct link_failure *failure)
{
    (void)timeout_ms;
    failure->trouble = LINK_ABSENT;
    error_set(&failure->error, "It is off.");
    return fake_printer_connect(&((struct till *)context)->printer);
}

static void keep_passed_back(void *context, const uint8_t *bytes, size_t count)
{
    buffer_append(&((struct till *)context)->passed_back, bytes, count);
}

static void end_job(struct till *till)
{
    delivery_free(till->delivery);
    spool_free(till->setup.spool);
    till->delivery = NULL;
    till->setup.habit = till->report.habit;
    till->setup.leftover = till->report.leftover;
}

struct till *till_new(const char *model, struct fake_traits traits)
{
    static struct till till;
    if (till.delivery)
        end_job(&till);
    fake_printer_free(&till.printer);
    buffer_free(&till.job);
    buffer_free(&till.passed_back);
    till = (struct till){.model = model_find(model), .uri.status = true};
    ck_assert_ptr_nonnull(till.model);
    till.band_rows = traits.baud ? 11 : MAX_BAND_ROWS;
    till.setup = (struct delivery_setup){.model = till.model,
                                         .uri = &till.uri,
                                         .context = &till,
                                         .connect = connect_to_fake,
                                         .pass_back = keep_passed_back};
    fake_printer_init(&till.printer, traits);
    return &till;
}

void till_add_receipt(struct till *till, char letter, int rows)
{
    command_begin_receipt(&till->job, till->model);
    for (int height = 0; rows; rows -= height) {
        height = min_int(rows, till->band_rows);
        BUFFER_PUT(&till->job, 0x1d, 'v', '0', 0, ROW_BYTES, 0, height, 0);
        size_t count = (size_t)height * ROW_BYTES;
        memset(buffer_extend(&till->job, count), letter, count);
    }
    command_cut(&till->job, till->model, CUT_PARTIAL, 0);
}

void till_add_pulse(struct till *till)
{
    command_pulse(&till->job, till->model, 1, 100);
}

void till_start(struct till *till)
{
    struct error error;
    till->setup.spool = spool_new(&error);
    ck_assert_ptr_nonnull(till->setup.spool);
    spool_append(till->setup.spool, till->job.bytes, till->job.length);
    till->setup.spool->ended = true;
    till->job.length = 0;
    till->started_at = till->wake_at = till->printer.now;
    struct delivery_setup setup = till->setup;
    setup.submitted_at += till->printer.now;
    till->delivery = delivery_new(&setup);
    till->outcome = DELIVERY_RUNNING;
    till->report = *delivery_report(till->delivery);
}

void till_tick(struct till *till)
{
    struct fake_printer *printer = &till->printer;
    if (till->delivery &&
        (printer->now >= till->wake_at || fake_printer_wakes(printer, till->wait.writing))) {
        till->outcome = delivery_step(till->delivery, printer->now, &till->wait);
        till->report = *delivery_report(till->delivery);
        till->wake_at = printer->now + till->wait.timeout_ms;
        till->steps++;
        if (till->outcome)
            end_job(till);
    }
    fake_printer_tick(printer);
}

void till_pass(struct till *till, int ms)
{
    while (ms--)
        till_tick(till);
}

// Not ck_assert, which makes a system call even when it holds.
static int tick_within_patience(struct till *till, int ms)
{
    if (ms == PATIENCE_MS || !till->delivery)
        ck_abort_msg("waited in vain: outcome %d, status %x, paper %s", till->outcome,
                     till->report.status, till_paper(till));
    till_tick(till);
    return ms + 1;
}

int till_await_status(struct till *till, unsigned flags)
{
    int ms = 0;
    while (!(till->report.status & flags))
        ms = tick_within_patience(till, ms);
    return ms;
}

int till_await_rows(struct till *till, size_t rows)
{
    int ms = 0;
    while (till->printer.paper.length < rows)
        ms = tick_within_patience(till, ms);
    return ms;
}

int till_finish(struct till *till, enum delivery_outcome expected)
{
    int ms = 0;
    while (till->delivery)
        ms = tick_within_patience(till, ms);
    ck_assert_msg(till->outcome == expected, "outcome %d, status %x, paper %s", till->outcome,
                  till->report.status, till_paper(till));
    return ms;
}

const char *till_paper(const struct till *till)
{
    static char text[1024];
    const struct buffer *paper = &till->printer.paper;
    size_t length = 0;
    text[0] = '\0';
    for (size_t at = 0, run = 0; at < paper->length && length < sizeof text - 16; at += run) {
        uint8_t row = paper->bytes[at];
        for (run = 1; row != PAPER_CUT && at + run < paper->length; run++)
            if (paper->bytes[at + run] != row)
                break;
        if (row == PAPER_CUT)
            length += (size_t)snprintf(text + length, 16, "|");
        else if (row != PAPER_BLANK && row != PAPER_TORN)
            length += (size_t)snprintf(text + length, 16, "%c%zu", row, run);
    }
    return text;
}
