// What the commands for images share.
#ifndef SIM_GRAPHICS_H
#define SIM_GRAPHICS_H

#include "tools/sim/printer/printer.h"

// Reads the usual mode: normal, double width, double height or both. Complains of any other.
bool read_scale(struct printer *printer, uint8_t mode, struct scale *scale);
// Prints an image from the printer's memory. If there is none, it warns and prints nothing.
void print_held_image(struct printer *printer, const struct bitmap *image, struct scale scale);

#endif
