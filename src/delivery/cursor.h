// Walks through a job a command at a time, knowing where each receipt starts, and goes back to
// one without repeating a drawer pulse.
#ifndef DELIVERY_CURSOR_H
#define DELIVERY_CURSOR_H

#include "delivery/spool.h"
#include "language/framing.h"

// The start of a receipt.
struct place {
    uint64_t start;
    uint64_t settings; // the last ESC @ before it, since a raw job may set up only once
};

struct cursor {
    struct spool *spool;
    const struct model *model;
    uint64_t at;
    struct place receipt; // that `at` is in
    bool inked;           // that receipt, so far
    bool blind;           // past a command that could not be framed

    uint64_t initialized_at;
    uint64_t pulsed_until;
    int blank_rows; // since the last ink
};

// The next thing to send. All of its bytes are in the spool.
struct step {
    struct frame frame;
    uint64_t at;
    bool blind;     // it may start or end inside a command
    bool as_nuls;   // it looks like a pulse that was sent before, but may be part of an image
    size_t missing; // from its command, because the job ends there
};

enum cursor_state { CURSOR_READY, CURSOR_WAITING, CURSOR_ENDED };

enum cursor_state cursor_peek(struct cursor *cursor, struct step *step);
void cursor_take(struct cursor *cursor, const struct step *step);
void cursor_rewind(struct cursor *cursor, struct place place);

#endif
