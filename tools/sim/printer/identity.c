// GS I, and what else a printer tells of itself. The serial number and versions are made up.

#include "tools/sim/printer/actions.h"
#include "tools/sim/printer/status.h"

#include <string.h>

static const char serial_number[] = "1234567890";

static void reply_text(struct printer *printer, const char *text)
{
    status_reply(printer, "_", 1);
    status_reply(printer, text, strlen(text) + 1);
}

void send_identity(struct printer *printer, const uint8_t *arguments)
{
    enum { MODEL_ID = 0x20, HAS_CUTTER = 0x02, VERSION_ID = 0x01, FIRST_TEXT = 65 };
    const struct profile *profile = printer->profile;
    const uint8_t ids[] = {MODEL_ID, profile->abilities & ANY_CUTTER ? HAS_CUTTER : 0, VERSION_ID};
    const char *const texts[] = {"1.00 SIM", profile->maker, profile->name, serial_number, ""};

    unsigned id = digit_or_number(arguments[0]) - 1U;
    unsigned text = arguments[0] - (unsigned)FIRST_TEXT;
    if (id < COUNT_OF(ids))
        status_reply(printer, &ids[id], 1);
    else if (text < COUNT_OF(texts) && !speaks(printer, AXIOHM))
        reply_text(printer, texts[text]);
    else
        refuse_value(printer, arguments[0]);
}

// GS I @ has four codes for each item: write, write and print, clear, and read.
enum { WRITE, WRITE_AND_PRINT, CLEAR, READ, CODES_PER_ITEM };
enum { RECEIPT_LINES = 0x83, KNIFE_CUTS = 0x87 };

static const struct item {
    uint8_t read_code;
    const char *digits;
} items[] = {
    {0x23, serial_number},
    {0x27, "758100000000001"},
    {0x2b, "189000000001"},
    {0x2f, "1111"},
    {0x33, "189000000002"},
    {0x37, "2222"},
    {RECEIPT_LINES, "00000000"},
    {KNIFE_CUTS, "00000000"},
    {0x8b, "00000000"},
    {0x8f, "00000000"},
    {0x93, "00000079"},
    {0x97, "0100"},
    {0xa3, "0200"},
    {0xa7, "00000001"},
    {0xab, "00000000"},
    {0xaf, "00000000"},
    {0xb3, "00000040"},
};

static const struct item *find_item(uint8_t code)
{
    for (size_t i = 0; i < COUNT_OF(items); i++)
        if (items[i].read_code == (code | READ))
            return &items[i];
    return NULL;
}

uint64_t measure_diagnostics(const uint8_t *arguments, size_t have)
{
    const struct item *item = find_item(arguments[0]);
    bool writes = arguments[0] % CODES_PER_ITEM <= WRITE_AND_PRINT;
    return item && writes ? 1 + strlen(item->digits) : have;
}

void run_diagnostics(struct printer *printer, const uint8_t *arguments)
{
    uint8_t code = arguments[0];
    const struct item *item = find_item(code);
    if (code % CODES_PER_ITEM != READ) {
        complain(printer, "nvram-write", "GS I @ 0x%02X writes to or clears the printer's NVRAM.",
                 code);
    } else if (!item) {
        refuse_value(printer, code);
    } else {
        char reply[24];
        if (code == RECEIPT_LINES || code == KNIFE_CUTS)
            snprintf(reply, sizeof reply, "%c%08d\r", code,
                     code == KNIFE_CUTS ? printer->cuts : printer->lines);
        else
            snprintf(reply, sizeof reply, "%c%s\r", code, item->digits);
        status_reply(printer, reply, strlen(reply));
    }
}

void read_eerom(struct printer *printer, const uint8_t *arguments)
{
    enum { WORDS = 64 };
    const uint8_t unwritten[2] = {0};
    if (arguments[0] < WORDS)
        status_reply(printer, unwritten, sizeof unwritten);
    else
        refuse_value(printer, arguments[0]);
}
