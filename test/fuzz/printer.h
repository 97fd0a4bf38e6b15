// The simulated printer, as a target and as the judge of what other targets send.
#ifndef TEST_FUZZ_PRINTER_H
#define TEST_FUZZ_PRINTER_H

#include "test/fuzz/target.h"

// Requires that the model takes `commands` with no complaint, and that the backend can frame them.
// Returns how often they work the drawer.
int require_printable(const struct model *model, const struct buffer *commands);

#endif
