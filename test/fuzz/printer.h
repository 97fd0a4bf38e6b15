// The simulated printer, as a target and as the judge of what other targets send.
#ifndef TEST_FUZZ_PRINTER_H
#define TEST_FUZZ_PRINTER_H

#include "pages/copier.h"
#include "test/fuzz/target.h"

// A sink that collects in `commands`, and ends the job once that has grown large.
struct sink sink_into(struct buffer *commands);

// Requires that the model takes `commands` with no complaint, and that the backend can frame them.
void require_printable(const struct model *model, const struct buffer *commands);

#endif
