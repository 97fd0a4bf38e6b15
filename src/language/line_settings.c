#include "language/line_settings.h"

#include "language/codes.h"

// The manual lists one byte for each combination. These are its parts.
enum { ALWAYS = 0x18, SEVEN_BITS = 0x20, ONE_STOP_BIT = 0x01 };
static const uint8_t parity_codes[] = {[PARITY_NONE] = 6, [PARITY_EVEN] = 4, [PARITY_ODD] = 2};
static const struct {
    int baud;
    uint8_t code;
} speeds[] = {{2400, 0xc0}, {4800, 0x40}, {9600, 0x80}, {38400, 0x00}};

bool line_settings_store(struct buffer *out, const struct serial_settings *wanted,
                         const struct serial_settings *present, struct error *error)
{
    size_t speed = 0;
    while (speed < COUNT_OF(speeds) && speeds[speed].baud != wanted->baud)
        speed++;
    if (speed == COUNT_OF(speeds))
        return error_set(error, "The printer takes 2400, 4800, 9600 or 38400 baud, not %d",
                         wanted->baud);
    if (wanted->bits == 7 && wanted->parity == PARITY_NONE)
        return error_set(error, "With 7 bits the printer needs even or odd parity");

    uint8_t code = ALWAYS | speeds[speed].code | parity_codes[wanted->parity] |
                   (wanted->bits == 7 ? SEVEN_BITS : 0) |
                   (wanted->stop_bits == 1 ? ONE_STOP_BIT : 0);
    if (code >> present->bits)
        return error_set(error,
                         "A line of 7 bits cannot carry the command for %d baud. Change to 4800 "
                         "baud and 8 bits first",
                         wanted->baud);
    BUFFER_PUT(out, GS, '(', 'B', LOW_HIGH(2), 0, code);
    return true;
}
