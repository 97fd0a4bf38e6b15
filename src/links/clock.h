// Time for measuring waits.
#ifndef LINKS_CLOCK_H
#define LINKS_CLOCK_H

#include "base/common.h"

// Milliseconds that only go forward, from some moment in the past.
int64_t clock_ms(void);

// What is left until `deadline`, and 0 once it has passed.
int clock_ms_until(int64_t deadline);

#endif
