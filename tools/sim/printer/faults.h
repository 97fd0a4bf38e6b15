// What can happen to a printer, by the words that a person or a test says it in: "paper out".
#ifndef SIM_FAULTS_H
#define SIM_FAULTS_H

#include "tools/sim/printer/device.h"

// Makes a change now ("paper out"), or arms it: "after 500 bytes paper out", likewise with "rows"
// and "cuts", or "before cut cutter jam". "disarm" forgets all that are armed.
bool faults_apply(struct device *device, const char *words, struct error *error);

// How many bytes may be received before one is due; SIZE_MAX if none is waiting for bytes.
size_t faults_bytes_until_due(const struct device *device);
void faults_fire_due_by_bytes(struct device *device);
// Fires those that count rows or cuts.
void faults_fire_due(struct device *device);

#endif
