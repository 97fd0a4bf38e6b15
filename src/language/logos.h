// Storing logos in a printer's flash memory, where command_print_logo finds them.
#ifndef LANGUAGE_LOGOS_H
#define LANGUAGE_LOGOS_H

#include "base/error.h"
#include "language/image.h"

enum { MAX_LOGOS = 4 };

// Ink from the first dot of each row, and none past `width`.
struct logo {
    int width;
    int height;
    struct dot_row *rows;
};

// The height of the tallest logo of this width that the model can store.
int logo_max_rows(const struct model *model, int width);

// Appends the commands that store the logos as numbers 1 to `count`, each within the head and
// logo_max_rows. FS q also forgets every other logo and resets the printer, so send nothing after
// these. Fails if together they are too big.
bool logos_store(struct buffer *out, const struct model *model, const struct logo *logos, int count,
                 struct error *error);

#endif
