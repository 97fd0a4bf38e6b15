#include "tools/sim/printer/events.h"

#include <time.h>

static void write_string(FILE *log, const char *text)
{
    fputc('"', log);
    for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
        if (*c == '"' || *c == '\\')
            fprintf(log, "\\%c", *c);
        else if (*c < ' ')
            fprintf(log, "\\u%04x", *c);
        else
            fputc(*c, log);
    }
    fputc('"', log);
}

void events_write(struct events *events, const char *name, const struct field *fields)
{
    FILE *log = events->log;
    if (!log)
        return;
    fprintf(log, "{\"time\":%.6f,\"event\":\"%s\"", clock_seconds(), name);
    for (const struct field *field = fields; field->name; field++) {
        fprintf(log, ",\"%s\":", field->name);
        if (field->text)
            write_string(log, field->text);
        else if (field->literal)
            fputs(field->literal, log);
        else
            fprintf(log, "%.15g", field->number);
    }
    fputs("}\n", log);
    fflush(log);
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
