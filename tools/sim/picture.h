// The paper, as files.
#ifndef SIM_PICTURE_H
#define SIM_PICTURE_H

#include "tools/sim/printer/printer.h"

// The paper as it looks, with its cuts, and beside it what else happened there.
bool write_png(const struct printer *printer, const char *path, struct error *error);
// The bare dots, exactly as wide as the head, from row 0.
bool write_pbm(const struct printer *printer, const char *path, struct error *error);

#endif
