#include "tools/ctl/output.h"

#include "base/printable.h"

#include <stdarg.h>
#include <stdio.h>

enum { MAX_LINE = 4096 };

PRINTF_LIKE(3, 0)
static void print_line(FILE *to, const char *start, const char *format, va_list arguments)
{
    char line[MAX_LINE];
    vsnprintf(line, sizeof line, format, arguments);
    make_printable(line);
    fprintf(to, "%s%s\n", start, line);
}

void say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(stdout, "", format, arguments);
    va_end(arguments);
}

void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line(stderr, "escposctl: ", format, arguments);
    va_end(arguments);
}

static void print_json_string(const char *text)
{
    putchar('"');
    for (; *text; text++)
        printf(*text == '"' || *text == '\\' ? "\\%c" : "%c", *text);
    putchar('"');
}

static void print_json(const struct field *fields, size_t count)
{
    putchar('{');
    for (size_t i = 0; i < count; i++) {
        struct field field = fields[i];
        make_printable(field.text);
        printf("%s\"%s\": ", i ? ", " : "", field.name);
        if (!field.text[0])
            fputs("null", stdout);
        else if (field.is_number)
            fputs(field.text, stdout);
        else
            print_json_string(field.text);
    }
    puts("}");
}

void print_fields(const struct field *fields, size_t count, bool json)
{
    if (json)
        print_json(fields, count);
    for (size_t i = 0; !json && i < count; i++)
        say("%s: %s", fields[i].name, fields[i].text[0] ? fields[i].text : "unknown");
}
