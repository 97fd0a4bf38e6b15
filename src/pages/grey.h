// Rows of grey: one byte a pixel, from 0 for black to 255 for white.
#ifndef PAGES_GREY_H
#define PAGES_GREY_H

#include "base/common.h"

enum {
    GREY_WHITE = 255,
    // Scans and JPEG files are never quite white or black. From these on, they count as such.
    GREY_NEAR_BLACK = 5,
    GREY_NEAR_WHITE = 250,
};

// Pixels from `left` up to but not including `right`; both 0 in a blank row.
struct grey_span {
    int left;
    int right;
};

struct grey_span grey_ink(const uint8_t *row, int width);

static inline uint8_t grey_from_rgb(unsigned red, unsigned green, unsigned blue)
{
    return (uint8_t)((77 * red + 150 * green + 29 * blue + 128) >> 8);
}

#endif
