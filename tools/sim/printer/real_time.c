#include "tools/sim/printer/real_time.h"

enum { ETX = 0x03, EOT = 0x04, ENQ = 0x05, DLE = 0x10, DC4 = 0x14, GS = 0x1d };

// A command is any run of bytes that lie between `least` and `most`, each in its place.
static const struct pattern {
    int kind;
    unsigned needs;
    size_t length;
    uint8_t least[LONGEST_REAL_TIME_COMMAND];
    uint8_t most[LONGEST_REAL_TIME_COMMAND];
} patterns[] = {
    {REAL_TIME_POLL, HAS_DLE_EOT, 3, {DLE, EOT, 1}, {DLE, EOT, 4}},
    {REAL_TIME_POLL, HAS_GS_REAL_TIME, 3, {GS, EOT, 1}, {GS, EOT, 4}},
    {REAL_TIME_SUMMARY, HAS_GS_REAL_TIME, 2, {GS, ENQ}, {GS, ENQ}},
    {REAL_TIME_RECOVER, HAS_DLE_ENQ, 3, {DLE, ENQ, 1}, {DLE, ENQ, 2}},
    {REAL_TIME_RECOVER, HAS_GS_REAL_TIME, 3, {GS, ETX, 1}, {GS, ETX, 2}},
    {REAL_TIME_PULSE, HAS_REAL_TIME_PULSE, 5, {DLE, DC4, 1, 0, 1}, {DLE, DC4, 1, 1, 8}},
    {REAL_TIME_CLEAR,
     HAS_CLEAR_BUFFERS,
     10,
     {DLE, DC4, 8, 1, 3, 20, 1, 6, 2, 8},
     {DLE, DC4, 8, 1, 3, 20, 1, 6, 2, 8}},
};

static bool starts(const struct pattern *pattern, const struct real_time_watch *watch)
{
    for (size_t i = 0; i < watch->length; i++)
        if (watch->bytes[i] < pattern->least[i] || watch->bytes[i] > pattern->most[i])
            return false;
    return watch->length <= pattern->length;
}

struct real_time_command real_time_watch(struct real_time_watch *watch,
                                         const struct profile *profile, uint8_t next)
{
    if (next == DLE || next == GS) // they stand only at the start of a pattern
        watch->length = 0;
    else if (watch->length == 0)
        return (struct real_time_command){0};
    watch->bytes[watch->length++] = next;

    for (const struct pattern *each = patterns; each < patterns + COUNT_OF(patterns); each++) {
        if (!profile_has(profile, each->needs) || !starts(each, watch))
            continue;
        if (watch->length < each->length)
            return (struct real_time_command){0};
        watch->length = 0;
        return (struct real_time_command){each->kind, each->length, next,
                                          watch->bytes[each->length - 2]};
    }
    watch->length = 0;
    return (struct real_time_command){0};
}
