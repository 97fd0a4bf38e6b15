// How a camera stored a picture, and how to read it upright.
#ifndef DOCUMENTS_ORIENTATION_H
#define DOCUMENTS_ORIENTATION_H

#include "base/common.h"

struct orientation {
    bool transposed; // an upright row is a stored column
    bool from_right; // the stored columns are taken last first
    bool from_bottom;
};

// `exif` starts at its TIFF header. Upright if it is NULL, or does not say.
struct orientation orientation_from_exif(const uint8_t *exif, size_t length);
bool orientation_is_upright(struct orientation orientation);

// Reads row `y` of the upright picture from `stored`, which has `rows` rows of `width`.
void orientation_read_row(struct orientation orientation, const uint8_t *stored, int width,
                          int rows, int y, uint8_t *row);

#endif
