// Decides how much of a receipt's blank paper to keep. Blank rows are only counted, and are not
// known to be wanted until ink follows them.
#ifndef PAGES_TRIM_H
#define PAGES_TRIM_H

#include "pages/settings.h"

struct trim {
    enum trim_mode mode;
    int line_rows, longest_gap;
    int blank;
    bool receipt_has_ink, page_has_ink;
};

struct trim trim_start(const struct model *model, enum trim_mode mode);
void trim_add_blank(struct trim *trim, int rows);
void trim_end_page(struct trim *trim);

// Each returns the blank rows to feed at that point.
int trim_before_ink(struct trim *trim);
int trim_end_receipt(struct trim *trim);

#endif
