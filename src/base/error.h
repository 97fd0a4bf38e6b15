// Why something failed, as a sentence for the user.
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "base/common.h"

struct error {
    char text[400];
};

// Returns false, so that a function can end with `return error_set(error, ...)`.
bool error_set(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
