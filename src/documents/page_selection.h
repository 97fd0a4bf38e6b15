// Which pages of a document to print, and in what order.
#ifndef DOCUMENTS_PAGE_SELECTION_H
#define DOCUMENTS_PAGE_SELECTION_H

#include "base/common.h"

enum page_set { PAGES_ALL, PAGES_ODD, PAGES_EVEN };

// A zeroed struct selects every page.
struct page_selection {
    const char *ranges; // such as "1,3-5,9-"; NULL for all
    enum page_set set;  // by the pages' own numbers
    bool reverse;
};

bool page_ranges_are_valid(const char *ranges);

// Lists the selected pages of a document that has `total`, counting from 0. Free the list.
int *select_pages(const struct page_selection *selection, int total, int *count);

#endif
