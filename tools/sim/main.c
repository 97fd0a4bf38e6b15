// escpos-sim: a receipt printer for those who have none at hand.

#include "base/font_leaks.h"
#include "base/printable.h"
#include "tools/sim/live/live.h"
#include "tools/sim/report.h"

#include <errno.h>
#include <string.h>

enum { EXIT_CLEAN, EXIT_JOB_HAS_ERRORS, EXIT_CANNOT_RUN };

static bool open_file(FILE **file, const char *path, const char *mode, struct error *error)
{
    if (!path || strcmp(path, "-") == 0)
        return true;
    *file = fopen(path, mode);
    return *file || error_set(error, "Cannot open %s: %s.", path, strerror(errno));
}

static bool play_file(struct device *device, const char *path, FILE *record, struct error *error)
{
    FILE *file = stdin;
    if (!open_file(&file, path, "rb", error))
        return false;
    uint8_t bytes[BUFSIZ];
    for (size_t count = 0; (count = fread(bytes, 1, sizeof bytes, file)) > 0;) {
        if (record)
            fwrite(bytes, 1, count, record);
        device_play(device, bytes, count);
        if (device->printer.roll_ended)
            break;
    }
    bool read = !ferror(file) || error_set(error, "Cannot read %s: %s.", path, strerror(errno));
    fclose(file);
    return read;
}

static bool close_output(FILE *file, const char *path, struct error *error)
{
    if (!file)
        return true;
    bool written = !ferror(file);
    return (fclose(file) == 0 && written) ||
           error_set(error, "Cannot write %s.", path ? path : "the log");
}

static bool play(const struct options *options, struct events *events, FILE *record,
                 struct error *error)
{
    struct device device;
    device_init(&device, &options->profile, events);
    bool played = options->task == TASK_FILE ? play_file(&device, options->input, record, error)
                                             : live_run(&device, options, record, error);
    if (played) {
        device_finish(&device);
        played = save_paper(&device.printer, options, error);
        log_totals(&device, "end");
    }
    device_free(&device);
    return played;
}

static bool run(const struct options *options, struct events *events, struct error *error)
{
    FILE *record = NULL;
    bool played = open_file(&events->log, options->log, "w", error) &&
                  open_file(&record, options->record, "wb", error) &&
                  play(options, events, record, error);
    struct error later;
    played &= close_output(record, options->record, played ? error : &later);
    return close_output(events->log, options->log, played ? error : &later) && played;
}

static int fail(struct error *error)
{
    make_printable(error->text);
    fprintf(stderr, "escpos-sim: %s\n", error->text);
    return EXIT_CANNOT_RUN;
}

int main(int argc, char **argv)
{
    struct error error;
    struct options options;
    struct events events = {.log = stdout, .complaints = stderr};
    if (!options_parse(&options, argc, argv, &error))
        return fail(&error);
    if (options.task == TASK_HELP)
        print_help();
    else if (options.task == TASK_VERSION)
        puts("escpos-sim " PACKAGE_VERSION);
    else if (!live_prepare(&options, argv, &error) || !run(&options, &events, &error))
        return fail(&error);
    return events.errors ? EXIT_JOB_HAS_ERRORS : EXIT_CLEAN;
}
