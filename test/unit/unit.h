// What the Check programs share. Each is a set of test files linked to the main in unit.c.
#ifndef TEST_UNIT_H
#define TEST_UNIT_H

#include "base/buffer.h"

#include <check.h>

// Defines a test and registers it, so that none can be left out of a list:
//     TEST(a_cut_feeds_first)
//     {
//         ...
//     }
#define TEST(name)                                                                                 \
    static void name##_body(void);                                                                 \
    START_TEST(name)                                                                               \
    {                                                                                              \
        name##_body();                                                                             \
    }                                                                                              \
    END_TEST                                                                                       \
    __attribute__((constructor)) static void name##_register(void)                                 \
    {                                                                                              \
        unit_register(name);                                                                       \
    }                                                                                              \
    static void name##_body(void)

void unit_register(const TTest *test);

// Asserts that `buffer` holds exactly `hex`, written as in the manuals ("1B 40"), and frees it.
void assert_bytes(struct buffer *buffer, const char *hex);

// The same numbers from the same seed on every platform: 0 up to but not including `limit`.
uint32_t unit_random(uint32_t *seed, uint32_t limit);

#endif
