// Feeds, line spacing, margins and the position in the line.

#include "tools/sim/printer/actions.h"
#include "tools/sim/printer/line.h"

#include <math.h>

enum { MAX_7193_EXTRA_ROWS = 12 };

static double to_dots(const struct printer *printer, int count, int unit)
{
    return (double)count * printer->profile->dpi / unit;
}

static int dots_across(const struct printer *printer, int count)
{
    return (int)to_dots(printer, count, printer->settings.across_unit);
}

void line_feed(struct printer *printer, const uint8_t *arguments)
{
    (void)arguments;
    bool swallowed = printer->swallows_line_feed && line_is_empty(printer);
    printer->swallows_line_feed = false;
    if (!swallowed)
        line_print(printer, line_pitch(printer));
}

void feed_units(struct printer *printer, const uint8_t *arguments)
{
    if (has_quirk(printer, QUIRK_UNSURE_FEED) && line_is_empty(printer))
        complain(printer, "unreliable",
                 "Some printers of this kind ignore ESC J, and so does this.");
    else
        line_print(printer, to_dots(printer, arguments[0], printer->settings.feed_unit));
}

void print_and_feed_lines(struct printer *printer, const uint8_t *arguments)
{
    int lines = speaks(printer, AXIOHM) ? max_int(arguments[0], 1) : arguments[0];
    line_print(printer, lines ? line_pitch(printer) : 0);
    feed_paper(printer, max_int(lines - 1, 0) * line_pitch(printer));
}

void feed_lines(struct printer *printer, const uint8_t *arguments)
{
    feed_paper(printer, arguments[0] * line_pitch(printer));
}

void feed_rows(struct printer *printer, const uint8_t *arguments)
{
    if (arguments[0] > printer->profile->max_nak_rows)
        refuse_value(printer, arguments[0]);
    else
        feed_paper(printer, arguments[0]);
}

static void space_lines(struct printer *printer, double line_rows, int extra_rows)
{
    printer->settings.line_rows = line_rows;
    printer->settings.extra_rows = extra_rows;
}

void set_sixth_inch_spacing(struct printer *printer, const uint8_t *arguments)
{
    (void)arguments;
    // On Epson's printers and their clones, it restores the spacing that they start with.
    int sixth = (int)lround(to_dots(printer, 1, 6));
    space_lines(printer, speaks(printer, COMMON) ? printer->profile->line_rows : sixth, 0);
}

void set_spacing(struct printer *printer, const uint8_t *arguments)
{
    space_lines(printer, to_dots(printer, arguments[0], printer->settings.spacing_unit), 0);
}

void set_extra_rows(struct printer *printer, const uint8_t *arguments)
{
    if (arguments[0] > MAX_7193_EXTRA_ROWS)
        refuse_value(printer, arguments[0]);
    else
        space_lines(printer, 0, arguments[0]);
}

void set_motion_units(struct printer *printer, const uint8_t *arguments)
{
    const struct profile *profile = printer->profile;
    struct settings *settings = &printer->settings;
    settings->across_unit = arguments[0] ? arguments[0] : profile->dpi;
    settings->spacing_unit = arguments[1] ? arguments[1] : profile->spacing_unit;
    settings->feed_unit = arguments[1] ? arguments[1] : profile->feed_unit;
}

void set_left_margin(struct printer *printer, const uint8_t *arguments)
{
    if (line_is_empty(printer))
        printer->settings.left =
            min_int(dots_across(printer, word_at(arguments)), printer->profile->dots);
}

void set_area_width(struct printer *printer, const uint8_t *arguments)
{
    if (line_is_empty(printer))
        printer->settings.width = dots_across(printer, word_at(arguments));
}

void set_alignment(struct printer *printer, const uint8_t *arguments)
{
    int alignment = digit_or_number(arguments[0]);
    if (alignment > ALIGN_RIGHT)
        refuse_value(printer, arguments[0]);
    else if (line_is_empty(printer))
        printer->settings.alignment = alignment;
}

// A printer ignores a move to a place outside the margins.
static void move(struct printer *printer, int x)
{
    if (x >= 0 && x <= line_room(printer))
        printer->line.x = x;
    else
        complain(printer, "beyond-head", "%s moves to dot %d, outside the %d that can be printed.",
                 command_name(printer).text, x, line_room(printer));
}

void move_to(struct printer *printer, const uint8_t *arguments)
{
    move(printer, dots_across(printer, word_at(arguments)));
    printer->line.placed_absolutely = word_at(arguments) != 0;
}

void move_by(struct printer *printer, const uint8_t *arguments)
{
    move(printer, printer->line.x + dots_across(printer, (int16_t)word_at(arguments)));
}

static int column_width(const struct printer *printer)
{
    const struct style *style = &printer->settings.style;
    return (printer->profile->fonts[style->font].width + style->gap) * style->scale.x;
}

void move_to_column(struct printer *printer, const uint8_t *arguments)
{
    move(printer, (arguments[0] - 1) * column_width(printer));
}

void tab(struct printer *printer, const uint8_t *arguments)
{
    (void)arguments;
    const int *stop = printer->settings.tabs;
    while (*stop && *stop <= printer->line.x)
        stop++;
    if (*stop) {
        printer->line.x = min_int(*stop, line_room(printer));
        BUFFER_PUT(&printer->line.text, '\t');
    }
}

uint64_t measure_tabs(const uint8_t *arguments, size_t have)
{
    return arguments[have - 1] && have <= MAX_TABS ? have + 1 : have;
}

void set_tabs(struct printer *printer, const uint8_t *arguments)
{
    size_t count = command_argument_count(printer) - 1;
    for (size_t i = 0; i < count; i++)
        printer->settings.tabs[i] = arguments[i] * column_width(printer);
    printer->settings.tabs[count] = 0;
}

void clear_printer(struct printer *printer, const uint8_t *arguments)
{
    (void)arguments;
    struct settings *settings = &printer->settings;
    line_clear(printer);
    settings->style = (struct style){.font = settings->style.font, .scale = UNSCALED};
    settings->alignment = ALIGN_LEFT;
    settings->on_slip = false;
}
