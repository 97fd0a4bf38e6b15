// Splits what a printer sends into replies, which their first bytes tell apart.
#ifndef LANGUAGE_REPLIES_H
#define LANGUAGE_REPLIES_H

#include "base/common.h"

enum reply_kind {
    REPLY_POLL,      // one of a poll's four answers; it does not say which
    REPLY_AUTOMATIC, // four bytes
    REPLY_IN_TURN,   // the one byte of GS r, ESC v, ESC u or GS I
    REPLY_NUMBERED,  // to request_confirmation
    REPLY_CLEARED,   // to request_clear
    REPLY_POWER_ON,
    REPLY_OTHER, // such as the text of GS I: '_', the text and a NUL
};

enum { MAX_REPLY_BYTES = 128 };

struct reply {
    enum reply_kind kind;
    uint8_t bytes[MAX_REPLY_BYTES];
    size_t length;
    int number; // of REPLY_NUMBERED
};

// A zeroed struct is ready for the first byte.
struct reply_reader {
    struct reply begun;
};

// True when `byte` completes a reply. XON and XOFF are dropped.
bool reply_take(struct reply_reader *reader, uint8_t byte, struct reply *reply);

// Gives up on a reply that was begun, as noise can begin one. True if there was one.
bool reply_abandon(struct reply_reader *reader, struct reply *reply);

#endif
