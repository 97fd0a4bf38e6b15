// Stands before an encoder and keeps a model's limit on full-width black, which overheats its
// head. An area that is too long is thinned to a checkerboard, all of it, so that it looks even.
#ifndef LANGUAGE_SOLID_GUARD_H
#define LANGUAGE_SOLID_GUARD_H

#include "language/encoder.h"

struct solid_guard {
    const struct model *model;
    struct encoder *encoder;
    int limit; // in rows; 0 for none
    int run;   // solid rows in a row, so far
    struct dot_row *held;
    bool has_thinned;
};

void solid_guard_init(struct solid_guard *guard, const struct model *model,
                      struct encoder *encoder);
void solid_guard_free(struct solid_guard *guard);

// As encoder_add_row.
void solid_guard_add_row(struct solid_guard *guard, const uint8_t *row, struct span ink);
// Call this before giving the encoder anything else.
void solid_guard_end_run(struct solid_guard *guard);

#endif
