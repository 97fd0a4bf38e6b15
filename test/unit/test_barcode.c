#include "language/barcode.h"
#include "language/real_time.h"
#include "language/symbologies.h"
#include "test/unit/unit.h"

#include <stdio.h>
#include <string.h>

static struct buffer printed(const char *model, const char *type, const char *text)
{
    struct buffer out = {0};
    struct error error = {""};
    ck_assert_msg(barcode_print(&out, model_find(model), type, text, &error), "%s", error.text);
    return out;
}

static struct symbol encoded(const char *model, symbol_encoder *encode, const char *text)
{
    struct symbol symbol = {0};
    struct error error = {""};
    ck_assert_msg(encode(&symbol, model_find(model), text, &error), "%s", error.text);
    return symbol;
}

static void assert_code128(const char *model, const char *text, const char *hex)
{
    struct symbol symbol = encoded(model, encode_code128, text);
    assert_bytes(&symbol.data, hex);
}

static void assert_refused(const char *model, const char *type, const char *text, const char *why)
{
    struct buffer out = {0};
    struct error error = {""};
    ck_assert_msg(!barcode_print(&out, model_find(model), type, text, &error), "took %s", text);
    ck_assert_msg(strstr(error.text, why), "%s: %s", text, error.text);
    ck_assert_uint_eq(out.length, 0);
}

TEST(a_barcode_is_centred_with_its_digits_below_and_gets_its_check_digit)
{
    struct buffer out = printed("epson-tm-t20ii", "ean8", "1234567");
    assert_bytes(&out, "1B 61 01 1D 48 02 1D 68 60 1D 77 03 "
                       "1D 6B 03 31 32 33 34 35 36 37 30 00 1B 61 00 1B 4A 10");
}

TEST(the_tp820_gets_itf_with_a_count_since_it_has_no_other_form)
{
    struct buffer out = printed("jolimark-tp820", "ITF", "12");
    assert_bytes(&out, "1B 61 01 1D 48 02 1D 68 60 1D 77 03 1D 6B 46 02 31 32 1B 61 00 1B 4A 10");
}

TEST(the_atp2_gets_no_alignment_and_the_digits_as_a_line_of_text)
{
    struct buffer out = printed("adam-atp2", "CODE39", "A1");
    assert_bytes(&out, "1D 68 60 1D 77 03 1D 6B 04 41 31 00 41 31 0A 1B 4A 10");
}

TEST(code128_is_text_with_braces_and_packs_digits_where_that_is_narrower)
{
    assert_code128("generic-80", "No.123456", "7B 42 4E 6F 2E 7B 43 0C 22 38");
    assert_code128("generic-80", "A12345", "7B 42 41 31 7B 43 17 2D");
    assert_code128("generic-80", "12345", "7B 43 0C 22 7B 42 35");
    assert_code128("generic-80", "A12B", "7B 42 41 31 32 42");
    assert_code128("generic-80", "{A", "7B 42 7B 7B 41");
}

TEST(code128_is_symbol_values_on_the_7193)
{
    assert_code128("axiohm-7193", "No.123456", "68 2E 4F 0E 63 0C 22 38");
    assert_code128("axiohm-7193", "1234A", "69 0C 22 64 21");
    assert_code128("axiohm-7193", "0$", "68 10 62 04");
}

TEST(no_code128_data_spells_a_real_time_command)
{
    static const char *const pieces[] = {"16", "04", "05", "20", "27", "61", "29", "03",
                                         "0",  "$",  "%",  "=",  "#",  ";",  "]",  "4"};
    static const char *const models[] = {"generic-80", "axiohm-7193"};
    uint32_t seed = 128;
    for (int round = 0; round < 4000; round++) {
        char text[16] = "";
        for (uint32_t count = 1 + unit_random(&seed, 6); count > 0; count--)
            snprintf(text + strlen(text), 3, "%s", pieces[unit_random(&seed, COUNT_OF(pieces))]);
        const char *model = models[round % 2];
        struct buffer out = printed(model, "CODE128", text);
        ck_assert_msg(is_free_of_real_time(model_find(model), out.bytes, out.length), "%s", text);
        buffer_free(&out);
    }
}

TEST(every_form_of_upce_is_sent_as_its_twelve_digits)
{
    static const char *const cases[][2] = {
        {"425261", "042100005264"},       {"0425261", "042100005264"},
        {"04252614", "042100005264"},     {"04210000526", "042100005264"},
        {"042100005264", "042100005264"}, {"123453", "012300000451"},
        {"123454", "012340000053"},       {"123456", "012345000065"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct symbol symbol = encoded("generic-80", encode_upce, cases[i][0]);
        BUFFER_PUT(&symbol.data, '\0');
        ck_assert_str_eq((char *)symbol.data.bytes, cases[i][1]);
        buffer_free(&symbol.data);
    }
}

TEST(bad_data_is_refused_with_its_cause)
{
    assert_refused("generic-80", "EAN13", "4006381333932", "it must be 1, not 2");
    assert_refused("generic-80", "EAN13", "40063813339", "12 digits, or 13");
    assert_refused("generic-80", "UPCA", "0360002914x", "only digits, not \"x\"");
    assert_refused("generic-80", "UPCE", "04252615", "it must be 4, not 5");
    assert_refused("generic-80", "UPCE", "03600029145", "too few zeros");
    assert_refused("generic-80", "UPCE", "01234500004", "too few zeros");
    assert_refused("generic-80", "UPCE", "1425261", "start with 0");
    assert_refused("generic-80", "UPCE", "123456789", "not 9");
    assert_refused("generic-80", "CODE39", "abc", "capitals");
    assert_refused("generic-80", "CODE39", "A*B", "not \"*\"");
    assert_refused("generic-80", "ITF", "123", "even number");
    assert_refused("generic-80", "CODABAR", "1234", "as in A1234B");
    assert_refused("generic-80", "CODABAR", "A1B2A", "not \"B\"");
    assert_refused("generic-80", "CODE128", "a\x1bp", "control characters");
    assert_refused("generic-80", "CODE128", "café", "beyond ASCII");
    assert_refused("generic-80", "CODE128", "", "needs some data");
    assert_refused("adam-atp2", "EAN13", "400638133393", "types are: CODE39, ITF, CODE128");
}

TEST(a_code_is_refused_from_the_first_character_that_the_head_cannot_hold)
{
    struct buffer out = printed("generic-58", "CODE128", "ABCDEFGHIJKLMN");
    ck_assert_ptr_nonnull(memmem(out.bytes, out.length, "\x1dw\x02", 3));
    buffer_free(&out);
    assert_refused("generic-58", "CODE128", "ABCDEFGHIJKLMNO", "needs 400 dots");
    assert_refused("generic-58", "CODE39", "WWWWWWWWWWW", "too wide");
    assert_refused("generic-58", "ITF", "2828282828282828282828", "too wide");
    assert_refused("generic-58", "CODABAR", "A++++++++++++B", "too wide");
}
