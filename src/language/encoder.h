// Turns rows of dots into a model's image and feed commands. It holds back a bounded window of
// rows, and appends only whole commands to `out`.
#ifndef LANGUAGE_ENCODER_H
#define LANGUAGE_ENCODER_H

#include "language/image.h"

enum banding { BANDING_SMOOTH, BANDING_COMPACT };

struct encoder;

struct encoder *encoder_new(const struct model *model, enum banding banding, struct buffer *out);
void encoder_free(struct encoder *encoder);

// A row that has ink, at `ink`.
void encoder_add_row(struct encoder *encoder, const uint8_t *row, struct span ink);
// A whole run of blank rows.
void encoder_add_gap(struct encoder *encoder, int rows);
// Writes all that is held back and restores margin and alignment, so that any command may follow.
void encoder_flush(struct encoder *encoder);

#endif
