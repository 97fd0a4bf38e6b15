// The backend as a process: its signals and its privileges.
#ifndef BACKEND_PROCESS_H
#define BACKEND_PROCESS_H

#include "base/common.h"

// The scheduler calls a job completed when its backend dies of SIGPIPE, SIGTERM or SIGKILL. This
// ignores the first and makes the second a cancel. Against the third it forks, and returns only in
// the child: if that is killed the parent fails the job, and if the parent is, the child goes on.
void process_guard(void);

bool process_is_cancelled(void);

// Becomes the user lp, if it is root. Unless that is `for_good`, it can be root for a moment again.
bool process_drop_root(bool for_good);
void process_borrow_root(void);
void process_return_root(void);

#endif
