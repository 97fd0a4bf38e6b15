#include "base/common.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *or_abort(void *memory)
{
    if (!memory) {
        fputs("Out of memory\n", stderr);
        abort();
    }
    return memory;
}

void *must_allocate(size_t count, size_t size)
{
    return or_abort(calloc(count ? count : 1, size));
}

void *must_resize(void *memory, size_t count, size_t size)
{
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total))
        return or_abort(NULL);
    return or_abort(realloc(memory, total ? total : 1));
}

bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool parse_int(const char *text, int least, int most, int *value)
{
    if (!isdigit((unsigned char)text[text[0] == '-']))
        return false;
    char *end = NULL;
    errno = 0;
    long number = strtol(text, &end, 10);
    if (errno || *end || number < least || number > most)
        return false;
    *value = (int)number;
    return true;
}
