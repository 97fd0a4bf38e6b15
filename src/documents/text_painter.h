// Draws a line that the printer's font cannot print, at the same size and in the same columns.
#ifndef DOCUMENTS_TEXT_PAINTER_H
#define DOCUMENTS_TEXT_PAINTER_H

#include "documents/text_decode.h"
#include "pages/roll.h"

// Characters that no installed font has. Each is drawn as a box.
struct missing_glyphs {
    size_t count;
    gunichar first;
};

struct text_painter;

// This loads the system's fonts, which takes a while.
struct text_painter *text_painter_new(struct roll *roll);
void text_painter_free(struct text_painter *painter);

// A line that starts in a right-to-left script is set against the right edge.
void text_painter_print(struct text_painter *painter, struct characters line,
                        struct missing_glyphs *missing);

#endif
