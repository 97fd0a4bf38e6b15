#include "language/symbologies.h"

#include <string.h>

#define DIGITS "0123456789"

// No manual here gives the width of a wide bar. This is the most that the standards allow.
enum { WIDE = 3 };
enum { UPCA_DIGITS = 12, UPCE_SHORT_DIGITS = 6 };

static bool holds_only(const char *text, size_t length, const char *allowed, const char *rule,
                       struct error *error)
{
    size_t good = strspn(text, allowed);
    return good >= length || error_set(error, "takes %s, not \"%c\"", rule, text[good]);
}

static bool holds_only_digits(const char *text, struct error *error)
{
    return holds_only(text, strlen(text), DIGITS, "only digits", error);
}

static char check_digit(const char *digits, int count)
{
    int sum = 0;
    for (int i = 0; i < count; i++)
        sum += (digits[i] - '0') * ((count - i) % 2 ? 3 : 1);
    return '0' + (10 - sum % 10) % 10;
}

// A UPC or EAN number of `digits` digits, of which the last is the check digit.
static bool encode_number(struct symbol *symbol, const char *text, int digits, int modules,
                          struct error *error)
{
    int length = strlen(text);
    if (!holds_only_digits(text, error))
        return false;
    if (length != digits && length != digits - 1)
        return error_set(error, "takes %d digits, or %d with the check digit, not %d", digits - 1,
                         digits, length);
    char check = check_digit(text, digits - 1);
    if (length == digits && text[digits - 1] != check)
        return error_set(error, "has a wrong check digit: it must be %c, not %c", check,
                         text[digits - 1]);
    buffer_append(&symbol->data, text, digits - 1);
    BUFFER_PUT(&symbol->data, check);
    symbol->modules = modules;
    return true;
}

bool encode_upca(struct symbol *symbol, const struct model *model, const char *text,
                 struct error *error)
{
    (void)model;
    return encode_number(symbol, text, UPCA_DIGITS, 95, error);
}

bool encode_ean13(struct symbol *symbol, const struct model *model, const char *text,
                  struct error *error)
{
    (void)model;
    return encode_number(symbol, text, 13, 95, error);
}

bool encode_ean8(struct symbol *symbol, const struct model *model, const char *text,
                 struct error *error)
{
    (void)model;
    return encode_number(symbol, text, 8, 67, error);
}

// UPC-E is a UPC-A number less some zeros. Here a to f stand for its six digits, and f tells where
// the zeros were: 0 to 2, 3, 4, or 5 to 9.
static const char *const upce_layouts[] = {"0abf0000cde", "0abc00000de", "0abcd00000e",
                                           "0abcde0000f"};

static const char *upce_layout(char last_digit)
{
    return upce_layouts[min_int(max_int(last_digit - '2', 0), 3)];
}

static void expand_upce(char *number, const char *six)
{
    const char *layout = upce_layout(six[UPCE_SHORT_DIGITS - 1]);
    for (int i = 0; layout[i]; i++)
        number[i] = layout[i] == '0' ? '0' : six[layout[i] - 'a'];
}

static bool has_upce_form(const char *number)
{
    for (int last_digit = '0'; last_digit <= '9'; last_digit++) {
        const char *layout = upce_layout(last_digit);
        int i = 0;
        while (layout[i] && (layout[i] != '0' || number[i] == '0') &&
               (layout[i] != 'f' || number[i] == last_digit))
            i++;
        if (!layout[i])
            return true;
    }
    return false;
}

// Printers take the long form, and leave out the zeros themselves.
bool encode_upce(struct symbol *symbol, const struct model *model, const char *text,
                 struct error *error)
{
    (void)model;
    char number[UPCA_DIGITS + 1] = "";
    int length = strlen(text);
    if (!holds_only_digits(text, error))
        return false;
    if (length == UPCE_SHORT_DIGITS) {
        expand_upce(number, text);
    } else if (length == UPCE_SHORT_DIGITS + 1 || length == UPCE_SHORT_DIGITS + 2) {
        expand_upce(number, text + 1);
        number[0] = text[0];
        number[UPCA_DIGITS - 1] = text[UPCE_SHORT_DIGITS + 1];
    } else if (length == UPCA_DIGITS - 1 || length == UPCA_DIGITS) {
        memcpy(number, text, length + 1);
    } else {
        return error_set(error, "takes 6 to 8 digits, or the 11 or 12 of a UPCA, not %d", length);
    }
    if (number[0] != '0')
        return error_set(error, "must start with 0");
    if (!has_upce_form(number))
        return error_set(error, "cannot hold %s, which has too few zeros; use UPCA", text);
    return encode_number(symbol, number, UPCA_DIGITS, 51, error);
}

bool encode_code39(struct symbol *symbol, const struct model *model, const char *text,
                   struct error *error)
{
    (void)model;
    enum { CHARACTER = 6 + 3 * WIDE, START_AND_STOP = 2 };
    int length = strlen(text);
    buffer_append(&symbol->data, text, length);
    symbol->modules = (length + START_AND_STOP) * (CHARACTER + 1) - 1;
    return holds_only(text, length, DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZ $%+-./",
                      "capitals, digits, spaces and $ % + - . /", error);
}

bool encode_itf(struct symbol *symbol, const struct model *model, const char *text,
                struct error *error)
{
    (void)model;
    enum { START = 4, DIGIT = 3 + 2 * WIDE, STOP = 2 + WIDE };
    int length = strlen(text);
    buffer_append(&symbol->data, text, length);
    symbol->modules = START + length * DIGIT + STOP;
    return holds_only_digits(text, error) &&
           (length % 2 == 0 || error_set(error, "takes an even number of digits, not %d", length));
}

bool encode_codabar(struct symbol *symbol, const struct model *model, const char *text,
                    struct error *error)
{
    (void)model;
    enum { SLIM = 5 + 2 * WIDE, BROAD = 4 + 3 * WIDE };
    int length = strlen(text);
    if (length < 3 || !strchr("ABCD", text[0]) || !strchr("ABCD", text[length - 1]))
        return error_set(error, "must start and end with one of A, B, C and D, as in A1234B");
    buffer_append(&symbol->data, text, length);
    symbol->modules = length - 1; // the gaps
    for (int i = 0; i < length; i++)
        symbol->modules += strchr(DIGITS "$-", text[i]) ? SLIM : BROAD;
    return holds_only(text + 1, length - 2,
                      DIGITS "$+-./:", "digits and $ + - . / : between its two letters", error);
}
