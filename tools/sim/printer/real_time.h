// Real-time commands, which a printer obeys as they arrive, wherever they stand.
#ifndef SIM_REAL_TIME_H
#define SIM_REAL_TIME_H

#include "tools/sim/printer/profile.h"

enum { LONGEST_REAL_TIME_COMMAND = 10 };

struct real_time_command {
    enum {
        REAL_TIME_POLL,
        REAL_TIME_SUMMARY,
        REAL_TIME_RECOVER,
        REAL_TIME_PULSE,
        REAL_TIME_CLEAR
    } kind;
    size_t length; // 0 if there is no command
    uint8_t last;  // its last byte, and the one before
    uint8_t before_last;
};

// The latest bytes of a stream, as long as they could be the start of such a command.
struct real_time_watch {
    uint8_t bytes[LONGEST_REAL_TIME_COMMAND];
    size_t length;
};

// The command that `next` completes, if any.
struct real_time_command real_time_watch(struct real_time_watch *watch,
                                         const struct profile *profile, uint8_t next);

#endif
