// What the simulator has to show for itself.
#ifndef SIM_REPORT_H
#define SIM_REPORT_H

#include "tools/sim/options.h"
#include "tools/sim/printer/device.h"

// Logs the totals so far as an event of that name.
void log_totals(const struct device *device, const char *name);
// Writes the pictures that the command line asks for.
bool save_paper(const struct printer *printer, const struct options *options, struct error *error);

#endif
