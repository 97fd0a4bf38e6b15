// Running another program, with no shell between.
#ifndef CTL_CHILD_H
#define CTL_CHILD_H

#include "base/error.h"

#include <stdio.h>

// Runs arguments[0], looked for in PATH unless it has a slash, on these three files. Each is read
// or written from its start, and is at its start again afterwards; NULL is ours. Fails if the
// program cannot be run or is killed.
bool child_run(const char *const *arguments, FILE *input, FILE *output, FILE *errors,
               int *exit_status, struct error *error);

#endif
