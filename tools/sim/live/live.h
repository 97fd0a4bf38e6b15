// The main loop of a live printer.
#ifndef SIM_LIVE_H
#define SIM_LIVE_H

#include "tools/sim/options.h"
#include "tools/sim/printer/device.h"

// To be called before anything is opened: where a test bed is needed, it starts the program again.
bool live_prepare(const struct options *options, char **argv, struct error *error);
// Serves hosts until it is told to quit, by a control or a signal. `record` may be NULL.
bool live_run(struct device *device, const struct options *options, FILE *record,
              struct error *error);

#endif
