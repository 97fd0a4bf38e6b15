// A job chooses CODE128's code sets itself, and with them the barcode's width. libzint would choose
// its own, so it is asked here for the bars of one symbol at a time.

#include "tools/sim/printer/symbol.h"

#include <stdio.h>
#include <string.h>
#include <zint.h>

enum { SYMBOL_MODULES = 11, STOP_MODULES = 13, CHECK_MODULUS = 103, DIGIT_PAIRS = 100 };
enum { FNC3 = 96, FNC2, SHIFT, TO_C, TO_B, TO_A, FNC1, START_A, START_B, START_C, STOP };
enum set { SET_A, SET_B, SET_C };

// Writes data whose barcode has `value` in it, and returns at which place.
static int sample_with(int value, char sample[8])
{
    static const char *const starting[] = {"\t", "a", "00", "00"};
    if (value >= START_A) {
        snprintf(sample, 8, "%s", starting[value - START_A]);
        return value == STOP ? 3 : 0;
    }
    // The check symbol of the digit pairs a and b is START_C + a + 2b, so it can be made any value.
    unsigned sum = (unsigned)(value + 2 * CHECK_MODULUS - START_C) % CHECK_MODULUS;
    snprintf(sample, 8, "%02u%02u", sum % 2, sum / 2);
    return 3;
}

static void draw_value(struct bitmap *modules, size_t place, int value)
{
    char sample[8];
    int from = sample_with(value, sample) * SYMBOL_MODULES;
    struct symbol whole = symbol_encode(BARCODE_CODE128, (uint8_t *)sample, strlen(sample), 0);
    for (int i = 0; i < (value == STOP ? STOP_MODULES : SYMBOL_MODULES); i++)
        if (bitmap_get(&whole.modules, from + i, 0))
            bitmap_flip(modules, (int)place * SYMBOL_MODULES + i, 0);
    bitmap_free(&whole.modules);
}

static void write_caption(char *caption, const uint8_t *values, size_t count)
{
    enum set set = values[0] - START_A;
    size_t length = 0;
    for (size_t i = 1; i < count && length + 2 < MAX_CAPTION; i++) {
        int value = values[i];
        if (set == SET_C && value < DIGIT_PAIRS)
            length += snprintf(caption + length, 3, "%02d", value);
        else if (value >= TO_C && value <= TO_A)
            set = TO_A - value;
        else
            caption[length++] = value + ' ' < (set == SET_A ? '`' : 0x7f) ? value + ' ' : ' ';
    }
}

struct symbol code128_from_values(const uint8_t *values, size_t count)
{
    struct symbol symbol = {0};
    if (count < 2 || values[0] < START_A || values[0] > START_C)
        return symbol;
    size_t check = values[0];
    for (size_t i = 1; i < count; i++) {
        if (values[i] >= START_A)
            return symbol;
        check += i * values[i];
    }
    symbol.modules = bitmap_new((int)(count + 1) * SYMBOL_MODULES + STOP_MODULES, 1);
    for (size_t i = 0; i < count; i++)
        draw_value(&symbol.modules, i, values[i]);
    draw_value(&symbol.modules, count, (int)(check % CHECK_MODULUS));
    draw_value(&symbol.modules, count + 1, STOP);
    write_caption(symbol.caption, values, count);
    return symbol;
}

// These return -1 for what the code set does not hold.

static int character_value(enum set set, uint8_t character)
{
    if (set == SET_C)
        return character < DIGIT_PAIRS ? character : -1;
    if (character < ' ')
        return set == SET_A ? character + '@' : -1;
    return character < (set == SET_A ? '`' : 0x80) ? character - ' ' : -1;
}

static int escape_value(enum set *set, uint8_t letter)
{
    if (letter >= 'A' && letter <= 'C' && letter != 'A' + *set) {
        *set = letter - 'A';
        return TO_A - (int)*set;
    }
    if (letter == '1')
        return FNC1;
    if (*set == SET_C)
        return -1;
    switch (letter) {
    case '2':
        return FNC2;
    case '3':
        return FNC3;
    case '4':
        return TO_A - (int)*set;
    case 'S':
        return SHIFT;
    default:
        return letter == '{' ? character_value(*set, letter) : -1;
    }
}

struct symbol code128_from_text(const uint8_t *text, size_t count)
{
    if (count < 2 || count > UINT8_MAX || text[0] != '{' || text[1] < 'A' || text[1] > 'C')
        return (struct symbol){0};
    enum set set = text[1] - 'A';
    uint8_t values[UINT8_MAX] = {START_A + set};
    size_t length = 1;
    for (size_t i = 2; i < count; i++) {
        bool shifted = set != SET_C && values[length - 1] == SHIFT;
        int value = -1;
        if (text[i] != '{')
            value = character_value(shifted ? SET_B - set : set, text[i]);
        else if (++i < count)
            value = escape_value(&set, text[i]);
        if (value < 0)
            return (struct symbol){0};
        values[length++] = value;
    }
    return code128_from_values(values, length);
}
