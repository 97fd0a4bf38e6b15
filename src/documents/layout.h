// What the user asked to have done to a document's pages. Whatever the size asked for, ink that
// would overhang the head shrinks to it.
#ifndef DOCUMENTS_LAYOUT_H
#define DOCUMENTS_LAYOUT_H

#include "base/common.h"

struct layout {
    double zoom;        // 1 for the document's own size
    double head_share;  // unless 0, the page is made this share of the head's width instead
    bool fill_head;     // enlarges a page that is narrower than the head
    int quarter_turns;  // anticlockwise
    bool may_be_turned; // a page that lies across the roll has had its quarter turn already
    bool mirror;
};

#define LAYOUT_AS_IT_IS ((struct layout){.zoom = 1})

// The zoom for a page that is `width` dots wide at its own size.
static inline double layout_zoom(const struct layout *layout, double width, int head)
{
    if (layout->head_share > 0)
        return layout->head_share * head / width;
    return layout->fill_head && width < head ? layout->zoom * head / width : layout->zoom;
}

#endif
