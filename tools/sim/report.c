#include "tools/sim/report.h"

#include "tools/sim/picture.h"

#include <math.h>

void log_totals(const struct device *device, const char *name)
{
    const struct printer *printer = &device->printer;
    const struct profile *profile = printer->profile;
    const struct paper *paper = &printer->paper;
    bool clear = !paper->inked_rows || paper->rows - paper->inked_rows >= profile->tear_bar_rows;
    LOG_EVENT(printer->events, name, TEXT("model", profile->id), NUMBER("dots", profile->dots),
              NUMBER("dpi", profile->dpi), NUMBER("rows", paper->rows),
              NUMBER("length_mm", round(10 * profile_mm(profile, paper->rows)) / 10),
              NUMBER("cuts", printer->cuts), FLAG("clears_tear_bar", clear),
              NUMBER("bytes", device->byte_count), NUMBER("polls", device->poll_count),
              NUMBER("buffered", device_buffered(device)),
              FLAG("inside_command", printer_is_inside_command(printer)),
              NUMBER("errors", printer->events->errors));
}

bool save_paper(const struct printer *printer, const struct options *options, struct error *error)
{
    return (!options->png || write_png(printer, options->png, error)) &&
           (!options->pbm || write_pbm(printer, options->pbm, error));
}
