// For the parts of a command that cannot have a dot added, as image_defuse does.
#ifndef LANGUAGE_REAL_TIME_H
#define LANGUAGE_REAL_TIME_H

#include "language/image.h"

#include <string.h>

// Whether no two of the bytes would start a real-time command.
static inline bool is_free_of_real_time(const struct model *model, const uint8_t *bytes,
                                        size_t length)
{
    for (size_t i = 0; i + 1 < length; i++) {
        uint8_t pair[] = {bytes[i], bytes[i + 1]};
        image_defuse(model, pair, sizeof pair);
        if (memcmp(pair, bytes + i, sizeof pair) != 0)
            return false;
    }
    return true;
}

#endif
