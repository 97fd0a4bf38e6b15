#include "documents/page_selection.h"
#include "test/unit/unit.h"

#include <stdlib.h>

static void assert_selects(struct page_selection selection, const char *expected)
{
    enum { TOTAL = 6 };
    char numbers[TOTAL + 1] = "";
    int count = 0;
    int *pages = select_pages(&selection, TOTAL, &count);
    for (int i = 0; i < count; i++)
        numbers[i] = (char)('1' + pages[i]);
    free(pages);
    ck_assert_str_eq(numbers, expected);
}

TEST(ranges_may_be_open_overlap_or_pass_the_end)
{
    assert_selects((struct page_selection){0}, "123456");
    assert_selects((struct page_selection){.ranges = "-2,5-"}, "1256");
    assert_selects((struct page_selection){.ranges = "4,2-4"}, "234");
    assert_selects((struct page_selection){.ranges = "6-99999999999999999999999"}, "6");
}

TEST(odd_and_even_go_by_the_pages_own_numbers)
{
    assert_selects((struct page_selection){"2-5", PAGES_ODD, false}, "35");
    assert_selects((struct page_selection){NULL, PAGES_EVEN, true}, "642");
}

TEST(malformed_ranges_are_told_apart)
{
    const char *const malformed[] = {"", "0", "3-1", "a", "1,,2", "1-2-3", "1 2", "+1"};
    for (size_t i = 0; i < COUNT_OF(malformed); i++)
        ck_assert_msg(!page_ranges_are_valid(malformed[i]), "\"%s\" was accepted", malformed[i]);
    ck_assert(page_ranges_are_valid("1,3-5,9-"));
}
