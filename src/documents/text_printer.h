// Puts pages of text on the roll: each line in the printer's own font if that has its characters,
// and drawn if not.
#ifndef DOCUMENTS_TEXT_PRINTER_H
#define DOCUMENTS_TEXT_PRINTER_H

#include "documents/text_painter.h"

// Set `roll`, and zero the rest.
struct text_printer {
    struct roll *roll;
    struct missing_glyphs missing;
    struct code_pages *code_pages;
    struct text_painter *painter;
};

// `page` is decoded text with no form feed. The caller ends the page.
void text_printer_print(struct text_printer *printer, struct characters page);
void text_printer_free(struct text_printer *printer);

#endif
