// Fits a line of text to the printer's columns.
#ifndef DOCUMENTS_TEXT_WRAP_H
#define DOCUMENTS_TEXT_WRAP_H

#include "documents/text_decode.h"

// 0 for an accent, 2 for Chinese and the like, or else 1.
int character_columns(gunichar character);

// A line that is being handed out in pieces.
struct wrap {
    GArray *line;
    size_t next;
    int columns;
};

// Turns tabs into spaces. If the line is too long, but would fit with less of its widest gap, that
// is narrowed, so that a price stays beside its item. A rule, such as a row of dashes, is cut
// short.
struct wrap wrap_begin(struct characters line, int columns);
// The next piece, broken at a space if it can be, and with none at its end. A blank line is one
// empty piece. After the last piece it frees the wrap and returns false.
bool wrap_next(struct wrap *wrap, struct characters *piece);

#endif
