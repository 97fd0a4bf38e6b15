#include "base/printable.h"
#include "test/unit/unit.h"

TEST(a_number_must_be_whole_and_in_range)
{
    int value = 0;
    ck_assert(parse_int("-5", -5, 5, &value));
    ck_assert_int_eq(value, -5);
    static const char *const refused[] = {"", "6", " 1", "1x", "+1", "-", "99999999999999999999"};
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        ck_assert_msg(!parse_int(refused[i], -5, 5, &value), "took \"%s\"", refused[i]);
}

TEST(printable_text_keeps_letters_and_loses_controls_and_broken_utf8)
{
    char text[] = "Café €\nSTATE:\x1b\x7f \xc2\x85 \xed\xa0\x80 \xe2\x82";
    make_printable(text);
    ck_assert_str_eq(text, "Café €?STATE:?\? ?\? ?\?\? ?\?");
}
