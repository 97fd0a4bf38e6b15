// The printer that a queue's PPD describes.
#ifndef FILTER_QUEUE_H
#define FILTER_QUEUE_H

#include "base/error.h"
#include "language/model.h"

// Finds the model that the PPD at `ppd_path` names, changed by the PPD's installable options.
// Fails if there is no PPD, as on a raw queue, or if it is another driver's.
bool queue_read_model(const char *ppd_path, struct model *model, struct error *error);

#endif
