// The table of commands behind framing.c.
#ifndef LANGUAGE_SYNTAX_H
#define LANGUAGE_SYNTAX_H

#include "language/framing.h"

enum { LINE_ROWS = 30, MAX_NAME_BYTES = 3 };

// The bytes of a command so far. Looking past them yields 0 and sets `short_of_bytes`.
struct command_bytes {
    const uint8_t *bytes;
    size_t available;
    bool short_of_bytes;
};

struct syntax {
    uint8_t name[MAX_NAME_BYTES];
    uint8_t name_length;
    struct frame frame;                                             // as far as the name tells
    void (*measure)(struct command_bytes *in, struct frame *frame); // amends it; may be NULL
    bool (*applies)(const struct model *model);                     // NULL for every model
};

// The first that matches is the one.
extern const struct syntax syntax_table[];
extern const size_t syntax_count;

#endif
