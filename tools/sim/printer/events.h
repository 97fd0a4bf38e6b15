// The log: one JSON object a line, each with "time" (the monotonic clock, in seconds) and "event".
#ifndef SIM_EVENTS_H
#define SIM_EVENTS_H

#include "base/common.h"

#include <stdio.h>

struct events {
    FILE *log;        // may be NULL
    FILE *complaints; // gets the errors again, as sentences; may be NULL
    int errors;
    int warnings;
};

struct field {
    const char *name;
    const char *text;    // a string,
    const char *literal; // or else JSON as it stands,
    double number;       // or else this
};

#define TEXT(key, value) ((struct field){.name = (key), .text = (value)})
#define FLAG(key, value) ((struct field){.name = (key), .literal = (value) ? "true" : "false"})
#define NUMBER(key, value) ((struct field){.name = (key), .number = (double)(value)})

// LOG_EVENT(events, "cut", NUMBER("row", 120), TEXT("type", "full"))
#define LOG_EVENT(events, name, ...)                                                               \
    events_write((events), (name), (const struct field[]){__VA_ARGS__, {0}})

// `fields` ends with one that has no name.
void events_write(struct events *events, const char *name, const struct field *fields);

double clock_seconds(void);

#endif
