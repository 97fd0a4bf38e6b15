// CODE128, with text in code set B and runs of digits two to a symbol in set C.
//
// Set C, and every set on a model that takes symbol values, turns plain text into control codes:
// "1620" would be DLE DC4, which a printer obeys even here. No such pair is ever written.
#include "language/real_time.h"
#include "language/symbologies.h"

#include <string.h>

enum code_set { SET_NONE, SET_B, SET_C };
enum { VALUE_SHIFT = 98, VALUE_CODE_C = 99, VALUE_CODE_B = 100, START_B = 104, START_C = 105 };
enum { SYMBOL_MODULES = 11, STOP_MODULES = 13 };

struct writer {
    struct symbol *symbol;
    const struct model *model;
    enum code_set set;
};

static void put_symbol(struct writer *writer, uint8_t byte)
{
    BUFFER_PUT(&writer->symbol->data, byte);
    writer->symbol->modules += SYMBOL_MODULES;
}

static void select_set(struct writer *writer, enum code_set set)
{
    if (writer->set == set)
        return;
    if (!writer->model->barcodes.code128_values) {
        BUFFER_PUT(&writer->symbol->data, '{');
        put_symbol(writer, set == SET_B ? 'B' : 'C');
    } else if (writer->set == SET_NONE) {
        put_symbol(writer, set == SET_B ? START_B : START_C);
    } else {
        put_symbol(writer, set == SET_B ? VALUE_CODE_B : VALUE_CODE_C);
    }
    writer->set = set;
}

static void put_character(struct writer *writer, char character)
{
    struct buffer *data = &writer->symbol->data;
    select_set(writer, SET_B);
    if (!writer->model->barcodes.code128_values) {
        if (character == '{')
            BUFFER_PUT(data, '{');
        put_symbol(writer, character);
        return;
    }
    // A shift to set A parts the pair. What can end one has the same value in both sets.
    uint8_t value = character - ' ';
    if (!is_free_of_real_time(writer->model, (uint8_t[]){data->bytes[data->length - 1], value}, 2))
        put_symbol(writer, VALUE_SHIFT);
    put_symbol(writer, value);
}

static uint8_t pair_at(const char *digits)
{
    return (digits[0] - '0') * 10 + (digits[1] - '0');
}

// How many digits at `text` to write in set C: none, unless that makes the code narrower.
static int digits_to_pack(const struct writer *writer, const char *text)
{
    int run = strspn(text, "0123456789");
    bool at_start = writer->set == SET_NONE;
    if (run < 2 || (run % 2 && !at_start))
        return 0;
    int count = 2;
    for (; count + 2 <= run; count += 2) {
        uint8_t pairs[] = {pair_at(text + count - 2), pair_at(text + count)};
        if (!is_free_of_real_time(writer->model, pairs, sizeof pairs))
            break;
    }
    int switches = !at_start + (text[count] != '\0');
    return count / 2 > switches ? count : 0;
}

bool encode_code128(struct symbol *symbol, const struct model *model, const char *text,
                    struct error *error)
{
    (void)error;
    struct writer writer = {symbol, model, SET_NONE};
    while (*text) {
        int digits = writer.set == SET_C ? 0 : digits_to_pack(&writer, text);
        if (digits == 0)
            put_character(&writer, *text++);
        else
            select_set(&writer, SET_C);
        for (; digits > 0; digits -= 2, text += 2)
            put_symbol(&writer, pair_at(text));
    }
    symbol->modules += SYMBOL_MODULES + STOP_MODULES; // the printer adds a check symbol and a stop
    return true;
}
