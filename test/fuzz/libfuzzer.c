// Hands libFuzzer the target that $FUZZ_TARGET names. scripts/fuzz runs it.
#include "test/fuzz/target.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static const struct fuzz_target *choose_target(void)
{
    const char *name = getenv("FUZZ_TARGET");
    for (const struct fuzz_target *target = fuzz_targets; name && target; target = target->next)
        if (strcmp(target->name, name) == 0)
            return target;
    fputs("FUZZ_TARGET must name a folder in test/fuzz/inputs.\n", stderr);
    _Exit(EXIT_FAILURE);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    static const struct fuzz_target *target;
    if (!target)
        target = choose_target();
    target->run((struct input){bytes, length});
    return 0;
}
