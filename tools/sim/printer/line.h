// The two ways onto the paper: in the line that a print command prints, or as a block by itself.
#ifndef SIM_LINE_H
#define SIM_LINE_H

#include "tools/sim/printer/printer.h"

// The dots between the margins.
int line_room(const struct printer *printer);
bool line_is_empty(const struct printer *printer);
void line_put(struct printer *printer, const struct bitmap *image, struct scale scale);
// Prints the line, if there is one, and moves the paper by `rows` or the line's height if more.
void line_print(struct printer *printer, double rows);
// How far a line feed would move the paper now.
double line_pitch(const struct printer *printer);
void line_clear(struct printer *printer);
// For a command that is valid only at the start of a line: complains and fails elsewhere.
bool line_must_be_empty(struct printer *printer);

// Where something of that width starts, by the margins and the alignment.
int aligned_x(const struct printer *printer, int width);
// Prints at `x` and moves the paper past it. Returns false if ink fell beyond the head.
bool print_at(struct printer *printer, const struct bitmap *image, int x, struct scale scale);
// Prints by the alignment, if the line is empty, and complains of what does not fit.
void print_block(struct printer *printer, const struct bitmap *image, struct scale scale);
void complain_of_width(struct printer *printer);

void feed_paper(struct printer *printer, double rows);

#endif
