#include "pages/trim.h"

enum { LONGEST_GAP_MM = 30, LINES_PER_INCH = 6, MAX_BLANK_ROWS = 1 << 20 };

struct trim trim_start(const struct model *model, enum trim_mode mode)
{
    return (struct trim){.mode = mode,
                         .line_rows = model->dpi / LINES_PER_INCH,
                         .longest_gap = model_rows(model, LONGEST_GAP_MM)};
}

void trim_add_blank(struct trim *trim, int rows)
{
    trim->blank = min_int(trim->blank + min_int(rows, MAX_BLANK_ROWS), MAX_BLANK_ROWS);
}

void trim_end_page(struct trim *trim)
{
    if (trim->mode != TRIM_NONE)
        trim->blank = 0;
    trim->page_has_ink = false;
}

static int rows_to_keep(const struct trim *trim)
{
    if (trim->mode == TRIM_NONE)
        return trim->blank;
    if (trim->page_has_ink)
        return trim->mode == TRIM_ALL ? min_int(trim->blank, trim->longest_gap) : trim->blank;
    int join = trim->receipt_has_ink ? trim->line_rows : 0;
    return trim->mode == TRIM_BOTTOM ? max_int(join, trim->blank) : join;
}

int trim_before_ink(struct trim *trim)
{
    int rows = rows_to_keep(trim);
    trim->blank = 0;
    trim->receipt_has_ink = trim->page_has_ink = true;
    return rows;
}

int trim_end_receipt(struct trim *trim)
{
    int rows = trim->receipt_has_ink && trim->mode == TRIM_NONE ? trim->blank : 0;
    trim->blank = 0;
    trim->receipt_has_ink = trim->page_has_ink = false;
    return rows;
}
