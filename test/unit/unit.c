#include "test/unit/unit.h"

#include <stdio.h>
#include <stdlib.h>

enum { TIMEOUT_SECONDS = 120 };

static TCase *tests;

void unit_register(const TTest *test)
{
    if (!tests)
        tests = tcase_create("unit");
    tcase_add_test(tests, test);
}

void assert_bytes(struct buffer *buffer, const char *hex)
{
    char *actual = must_allocate(3 * buffer->length + 1, 1);
    for (size_t i = 0; i < buffer->length; i++)
        snprintf(actual + 3 * i, 4, i + 1 < buffer->length ? "%02X " : "%02X", buffer->bytes[i]);
    ck_assert_str_eq(actual, hex);
    free(actual);
    buffer_free(buffer);
}

uint32_t unit_random(uint32_t *seed, uint32_t limit)
{
    *seed = *seed * 1664525U + 1013904223U;
    return (uint32_t)((uint64_t)*seed * limit >> 32);
}

int main(int argc, char **argv)
{
    Suite *suite = suite_create(argc ? argv[0] : "unit");
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
