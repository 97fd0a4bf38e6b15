// A model's PPD as a queue would hold it, for filters that are run without a scheduler.
#ifndef CTL_PREVIEW_PPD_H
#define CTL_PREVIEW_PPD_H

#include "tools/ctl/call.h"
#include "tools/ctl/installation.h"

// Writes a temporary copy, for the caller to unlink, that names this installation's filters by
// their full paths and has the installable options among the call's -o as its defaults.
bool preview_ppd_write(const struct call *call, const struct installation *installation,
                       char path[PATH_MAX], struct error *error);

#endif
