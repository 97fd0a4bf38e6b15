// PNG and JPEG pictures.
#ifndef DOCUMENTS_PICTURE_H
#define DOCUMENTS_PICTURE_H

#include "documents/layout.h"
#include "pages/roll.h"

#include <stdio.h>

enum {
    MAX_PICTURE_WIDTH = 65500,
    MAX_PICTURE_ROWS = 1000000,
    MAX_PICTURE_MEGAPIXELS = 150,
};

// Adds the picture in `file` to the roll's page, upright and from the left edge: a pixel to a dot,
// or as the layout's zoom says, but no wider than the head. The caller ends the page.
bool picture_print(FILE *file, const struct layout *layout, struct roll *roll, struct error *error);

#endif
