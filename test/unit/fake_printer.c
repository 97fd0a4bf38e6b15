#include "test/unit/fake_printer.h"

#include <string.h>

enum { SOCKET_QUEUE = 16 << 10, SERIAL_QUEUE = 96, BUSY_ROOM = 256, FAST_BYTES_A_MS = 1000 };

static struct fake_printer *printer_of(struct link *link)
{
    return (struct fake_printer *)link;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static void drop_front(struct buffer *buffer, size_t count)
{
    buffer->length -= count;
    if (buffer->length)
        memmove(buffer->bytes, buffer->bytes + count, buffer->length);
}

static bool is_stopped(const struct fake_printer *printer)
{
    return printer->paper_out || printer->cover_open || printer->cutter_error;
}

static size_t room(const struct fake_printer *printer)
{
    return printer->traits.buffer_bytes - printer->held.length;
}

static bool is_busy(const struct fake_printer *printer)
{
    return printer->traits.dsr && (printer->off || room(printer) <= BUSY_ROOM ||
                                   (printer->traits.dsr_in_fault && is_stopped(printer)));
}

static size_t queue_room(const struct fake_printer *printer)
{
    return (printer->traits.baud ? SERIAL_QUEUE : SOCKET_QUEUE) - printer->queue.length;
}

static size_t fake_write(struct link *link, const uint8_t *bytes, size_t count, bool urgent)
{
    struct fake_printer *printer = printer_of(link);
    count = is_busy(printer) && !urgent ? 0 : least(count, queue_room(printer));
    buffer_append(&printer->queue, bytes, count);
    return count;
}

static size_t fake_read(struct link *link, uint8_t *bytes, size_t capacity)
{
    struct fake_printer *printer = printer_of(link);
    if (link->lost || printer->now < printer->replies_due || !printer->replies.length)
        return 0;
    size_t count = least(capacity, printer->replies.length);
    memcpy(bytes, printer->replies.bytes, count);
    drop_front(&printer->replies, count);
    return count;
}

static size_t fake_unsent(struct link *link)
{
    return printer_of(link)->queue.length;
}

static bool fake_busy(struct link *link)
{
    return is_busy(printer_of(link));
}

static void fake_close(struct link *link, int patience_ms)
{
    struct fake_printer *printer = printer_of(link);
    while (printer->queue.length && patience_ms--)
        fake_printer_tick(printer);
    printer->queue.length = 0;
    printer->open = false;
}

static const struct link_ops fake_ops = {.write = fake_write,
                                         .read = fake_read,
                                         .unsent = fake_unsent,
                                         .close = fake_close,
                                         .busy = fake_busy};

void fake_printer_init(struct fake_printer *printer, struct fake_traits traits)
{
    traits.kind = traits.baud ? LINK_SERIAL : traits.kind;
    traits.buffer_bytes = traits.buffer_bytes ? traits.buffer_bytes : 4096;
    traits.mm_per_second = traits.mm_per_second ? traits.mm_per_second : 220;
    *printer = (struct fake_printer){.traits = traits, .now = 1000};
}

void fake_printer_free(struct fake_printer *printer)
{
    struct buffer *all[] = {&printer->paper, &printer->received, &printer->queue, &printer->held,
                            &printer->replies};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        buffer_free(all[i]);
}

struct link *fake_printer_connect(struct fake_printer *printer)
{
    if (printer->unplugged || (printer->off && !printer->traits.baud))
        return NULL;
    printer->link = (struct link){.ops = &fake_ops,
                                  .kind = printer->traits.kind,
                                  .two_way = true,
                                  .bytes_per_second = printer->traits.baud / 10};
    printer->open = true;
    printer->replies.length = 0;
    return &printer->link;
}

bool fake_printer_wakes(const struct fake_printer *printer, bool writing)
{
    return printer->open &&
           (printer->link.lost || (writing && queue_room(printer) >= 24 && !is_busy(printer)) ||
            (printer->replies.length && printer->now >= printer->replies_due));
}

void fake_printer_drop_link(struct fake_printer *printer)
{
    printer->link.lost = true;
    printer->queue.length = 0;
}

static void empty_buffers(struct fake_printer *printer)
{
    printer->held.length = printer->rows_left = printer->row_done = 0;
    printer->late_polls = 0;
}

void fake_printer_power(struct fake_printer *printer, bool on)
{
    printer->off = !on;
    if (on)
        return;
    empty_buffers(printer);
    printer->replies.length = 0;
    printer->automatic = printer->cutter_error = false;
    memset(printer->recent, 0, sizeof printer->recent);
    if (!printer->traits.baud)
        fake_printer_drop_link(printer);
}

static void reply(struct fake_printer *printer, const uint8_t *bytes, size_t count)
{
    if (!printer->replies.length)
        printer->replies_due = printer->now + printer->traits.reply_delay_ms;
    buffer_append(&printer->replies, bytes, count);
}

static void answer_poll(struct fake_printer *printer, int question)
{
    const uint8_t bits[] = {
        0x04 | is_stopped(printer) << 3,
        printer->cover_open << 2 | printer->paper_out << 5 | printer->cutter_error << 6,
        printer->cutter_error << 3, 0x0c * printer->paper_low | 0x60 * printer->paper_out};
    reply(printer, (uint8_t[]){0x12 | bits[question - 1]}, 1);
}

static void report_changes(struct fake_printer *printer)
{
    const uint8_t report[] = {0x14 | is_stopped(printer) << 3 | printer->cover_open << 5,
                              printer->cutter_error << 3,
                              0x03 * printer->paper_low | 0x0c * printer->paper_out, 0x0f};
    if (printer->automatic && memcmp(report, printer->reported, sizeof report) != 0)
        reply(printer, report, sizeof report);
    memcpy(printer->reported, report, sizeof report);
}

static void pulse(struct fake_printer *printer)
{
    printer->pulses++;
    printer->pulse_at = printer->now;
}

static bool just_came(const struct fake_printer *printer, const char *name, size_t back)
{
    return memcmp(printer->recent + sizeof printer->recent - back, name, strlen(name)) == 0;
}

static void act_in_real_time(struct fake_printer *printer, uint8_t byte)
{
    bool poll = just_came(printer, "\x10\x04", 3) || just_came(printer, "\x1d\x04", 3);
    if (poll && byte >= 1 && byte <= 4 && printer->traits.answers != ANSWERS_NOTHING) {
        printer->polls += byte == 1;
        if (printer->traits.polls_in_turn)
            printer->late_polls++;
        else if (!printer->cover_open || printer->traits.when_open == OPEN_ANSWERS)
            answer_poll(printer, byte);
        else
            printer->late_polls += printer->traits.when_open == OPEN_ANSWERS_LATE;
    } else if (just_came(printer, "\x10\x05\x01", 3) || just_came(printer, "\x1d\x03\x01", 3)) {
        printer->recoveries++;
        printer->cutter_error = printer->jammed;
    } else if (just_came(printer, "\x10\x14\x01", 5)) {
        pulse(printer);
    } else if (just_came(printer, "\x10\x14\x08\x01\x03\x14\x01\x06\x02\x08", 10)) {
        empty_buffers(printer);
        reply(printer, (const uint8_t *)"\x37\x25", 3);
    }
}

static void receive(struct fake_printer *printer)
{
    size_t count = FAST_BYTES_A_MS;
    if (printer->traits.baud) {
        printer->line_credit += printer->traits.baud;
        count = (size_t)printer->line_credit / 10000;
        printer->line_credit %= 10000;
    } else {
        count = least(count, room(printer));
    }
    count = least(count, printer->queue.length);
    for (size_t i = 0; i < count && !printer->off; i++) {
        uint8_t byte = printer->queue.bytes[i];
        BUFFER_PUT(&printer->received, byte);
        if (room(printer))
            BUFFER_PUT(&printer->held, byte);
        else
            printer->overruns++;
        memmove(printer->recent, printer->recent + 1, sizeof printer->recent - 1);
        printer->recent[sizeof printer->recent - 1] = byte;
        act_in_real_time(printer, byte);
    }
    drop_front(&printer->queue, count);
}

// Returns how many bytes it used.
static size_t print_row(struct fake_printer *printer, const uint8_t *bytes, size_t available)
{
    enum { CREDIT_A_ROW = 125 }; // 8 rows to the millimetre
    if (printer->row_credit < CREDIT_A_ROW)
        return 0;
    size_t count = least(available, printer->row_bytes - printer->row_done);
    for (size_t i = 0; i < count; i++, printer->row_done++) {
        uint8_t letter = bytes[i] ? bytes[i] : PAPER_BLANK;
        printer->row_letter =
            !printer->row_done || letter == printer->row_letter ? letter : PAPER_TORN;
    }
    if (printer->row_done == printer->row_bytes) {
        BUFFER_PUT(&printer->paper, printer->row_letter);
        printer->row_done = 0;
        printer->rows_left--;
        printer->row_credit -= CREDIT_A_ROW;
        printer->starved_ms += printer->first_dot_at ? printer->idle_ms : 0;
        printer->idle_ms = 0;
        printer->last_row_at = printer->now;
        printer->first_dot_at = printer->first_dot_at ? printer->first_dot_at : printer->now;
    }
    return count;
}

static const struct command {
    const char *name;
    size_t length;
    bool moves_paper;
} commands[] = {
    {"\x1dv", 8, true},     {"\x1dV", 4, true},     {"\x1bJ", 3, true},     {"\x15", 2, true},
    {"\x1bm", 2, true},     {"\n", 1, true},        {"\x1b@", 2, false},    {"\x1bp", 5, false},
    {"\x1bv", 2, false},    {"\x1dr", 3, false},    {"\x1d(", 11, false},   {"\x1d\x61", 3, false},
    {"\x1dP", 4, false},    {"\x16", 2, false},     {"\x1bt", 3, false},    {"\x10\x04", 3, false},
    {"\x1d\x04", 3, false}, {"\x10\x05", 3, false}, {"\x1d\x03", 3, false}, {"\x10\x14", 5, false},
};

static bool is_cut(const uint8_t *bytes)
{
    return (bytes[0] == 0x1d && bytes[1] == 'V') || (bytes[0] == 0x1b && bytes[1] == 'm');
}

static void run_command(struct fake_printer *printer, const uint8_t *bytes)
{
    bool answers = printer->traits.answers == ANSWERS_ALL;
    int name = bytes[0] == '\n' ? 0 : bytes[0] << 8 | bytes[1];
    if (name == 0x1d76) {
        printer->row_bytes = (size_t)(bytes[4] | bytes[5] << 8);
        printer->rows_left = printer->row_bytes ? (size_t)(bytes[6] | bytes[7] << 8) : 0;
    } else if (is_cut(bytes)) {
        BUFFER_PUT(&printer->paper, PAPER_CUT);
    } else if (name == 0x1b70 && bytes[3]) {
        pulse(printer);
    } else if (name == 0x1b40 || name == 0x1d61) {
        printer->automatic = name == 0x1d61 && bytes[2] && answers && !printer->traits.no_automatic;
        printer->reported[0] = 0;
        report_changes(printer);
    } else if ((name == 0x1b76 || name == 0x1d72) && answers) {
        reply(printer, (uint8_t[]){0}, 1);
    } else if (name == 0x1d28 && answers) {
        reply(printer, (uint8_t[]){0x37, 0x22, bytes[7], bytes[8], bytes[9], bytes[10], 0}, 7);
    } else if (name == 0x1004 && printer->late_polls && bytes[2] >= 1 && bytes[2] <= 4) {
        printer->late_polls--;
        answer_poll(printer, bytes[2]);
    }
}

// Returns how many bytes it used.
static size_t work(struct fake_printer *printer, const uint8_t *bytes, size_t available)
{
    bool stopped = is_stopped(printer);
    if (!available || (stopped && (printer->rows_left || !printer->traits.pulses_without_paper)))
        return 0;
    if (printer->rows_left)
        return print_row(printer, bytes, available);
    for (const struct command *each = commands; each < commands + COUNT_OF(commands); each++) {
        if (memcmp(bytes, each->name, least(available, strlen(each->name))) != 0)
            continue;
        if (available < each->length || (stopped && each->moves_paper))
            return 0;
        printer->cutter_error |= printer->jammed && is_cut(bytes);
        if (printer->cutter_error)
            return 0;
        run_command(printer, bytes);
        return each->length;
    }
    if (bytes[0] >= ' ')
        BUFFER_PUT(&printer->paper, PAPER_GARBAGE);
    return 1;
}

void fake_printer_tick(struct fake_printer *printer)
{
    printer->now++;
    receive(printer);
    if (printer->off)
        return;
    report_changes(printer);
    printer->row_credit = min_int(printer->row_credit + printer->traits.mm_per_second, 1000);
    size_t used = 0;
    for (size_t step = 1; step && printer->held.length; used += step)
        step = work(printer, printer->held.bytes + used, printer->held.length - used);
    drop_front(&printer->held, used);
    printer->idle_ms += printer->row_credit == 1000;
}
