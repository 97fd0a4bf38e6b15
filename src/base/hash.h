// FNV-1a. The backend's notes store such hashes, so it must not change.
#ifndef BASE_HASH_H
#define BASE_HASH_H

#include "base/common.h"

#define HASH_START UINT64_C(0xcbf29ce484222325)

static inline uint64_t hash_bytes(uint64_t sum, const void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        sum = (sum ^ ((const uint8_t *)bytes)[i]) * 0x100000001b3;
    return sum;
}

#endif
