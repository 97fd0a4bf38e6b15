#include "documents/page_selection.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>

struct range {
    long first, last;
};

static long read_number(const char **text, long missing)
{
    if (!isdigit((unsigned char)**text))
        return missing;
    char *end = NULL;
    long number = strtol(*text, &end, 10);
    *text = end;
    return number;
}

// Reads "N", "N-M", "N-" or "-M", and the comma after it.
static bool read_range(const char **text, struct range *range)
{
    const char *start = *text;
    range->first = range->last = read_number(text, 1);
    if (**text == '-') {
        ++*text;
        range->last = read_number(text, LONG_MAX);
    }
    if (*text == start || range->first < 1 || range->last < range->first)
        return false;
    return **text == '\0' || *(*text)++ == ',';
}

bool page_ranges_are_valid(const char *ranges)
{
    struct range range;
    while (read_range(&ranges, &range))
        if (*ranges == '\0')
            return true;
    return false;
}

static bool is_in_ranges(const char *ranges, int number)
{
    struct range range;
    while (read_range(&ranges, &range))
        if (range.first <= number && number <= range.last)
            return true;
    return false;
}

static bool is_selected(const struct page_selection *selection, int number)
{
    if (selection->set == (number % 2 ? PAGES_EVEN : PAGES_ODD))
        return false;
    return !selection->ranges || is_in_ranges(selection->ranges, number);
}

int *select_pages(const struct page_selection *selection, int total, int *count)
{
    int *pages = must_allocate(max_int(total, 1), sizeof *pages);
    *count = 0;
    for (int i = 0; i < total; i++) {
        int page = selection->reverse ? total - 1 - i : i;
        if (is_selected(selection, page + 1))
            pages[(*count)++] = page;
    }
    return pages;
}
