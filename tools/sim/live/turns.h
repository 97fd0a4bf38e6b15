// The main loop shares the printer with the test bed's thread. Whoever holds the turn may touch it.
#ifndef SIM_TURNS_H
#define SIM_TURNS_H

#include "base/error.h"

bool turns_init(struct error *error);
void turn_take(void);
void turn_give(void);
// Gives the turn away until turn_announce() or for that long, and takes it again.
void turn_await(double seconds);
void turn_announce(void);

// Ends the main loop's wait. Safe in a signal handler.
void wake_main_loop(void);
// What the main loop waits on for that, and how it takes note.
int wake_up_fd(void);
void clear_wake_ups(void);

#endif
