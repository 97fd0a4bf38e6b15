#ifndef SIM_MECHANISM_H
#define SIM_MECHANISM_H

#include "tools/sim/printer/printer.h"

// Drawers count from 1.
void pulse(struct printer *printer, int drawer, int ms);

#endif
