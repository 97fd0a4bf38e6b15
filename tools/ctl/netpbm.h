// PBM and PGM pictures, which need no library and so can be logos on every build.
#ifndef CTL_NETPBM_H
#define CTL_NETPBM_H

#include "base/error.h"
#include "pages/roll.h"

#include <stdio.h>

// Looks at the start of the file, and leaves it there.
bool netpbm_is(FILE *file);

// One pixel to a dot if it fits the head, and shrunk to it if not.
bool netpbm_print(FILE *file, struct roll *roll, struct error *error);

#endif
