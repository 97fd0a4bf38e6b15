// A Cairo surface to draw on, and to read back as rows of grey.
#ifndef DOCUMENTS_CANVAS_H
#define DOCUMENTS_CANVAS_H

#include "base/common.h"

#include <cairo.h>

// Makes `*canvas`, which may be NULL, a white surface of this size. Returns a context that draws on
// it in black, for the caller to destroy.
cairo_t *canvas_begin(cairo_surface_t **canvas, int width, int rows);

// Has letters drawn in whole dots, which keeps small ones more open than halftoning grey edges
// does. Shapes keep their grey edges: without those, a rule thinner than a dot could vanish.
void canvas_use_whole_dots(cairo_t *cairo);

// Reads `count` pixels of row `y` from `left` on. Those that lie beside the canvas are white.
void canvas_read_row(cairo_surface_t *canvas, int y, int left, int count, uint8_t *grey);

#endif
