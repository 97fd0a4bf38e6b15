// Images that come with the job: bands, stripes and the downloaded image.

#include "tools/sim/printer/graphics.h"
#include "tools/sim/printer/actions.h"
#include "tools/sim/printer/line.h"

enum { STRIPE_ROWS = 24, DOUBLE_DENSITY = 0x01, TALL_STRIPE = 0x20, TROUBLESOME_HEIGHT = 48 };

bool read_scale(struct printer *printer, uint8_t mode, struct scale *scale)
{
    int bits = digit_or_number(mode);
    *scale = (struct scale){bits & 1 ? 2 : 1, bits & 2 ? 2 : 1};
    if (bits > 3)
        refuse_value(printer, mode);
    return bits <= 3;
}

static void check_band_height(struct printer *printer, int rows)
{
    if (rows > printer->profile->max_band_rows)
        complain(printer, "bad-argument", "A band of %d rows is taller than the %d that %s takes.",
                 rows, printer->profile->max_band_rows, printer->profile->id);
    else if (has_quirk(printer, QUIRK_BAND_OF_48) && rows % TROUBLESOME_HEIGHT == 0)
        complain(printer, "unreliable",
                 "Some printers of this kind lose step on a band of %d rows, a multiple of %d.",
                 rows, TROUBLESOME_HEIGHT);
}

static int band_x(struct printer *printer, int width)
{
    int moved = printer->settings.left + printer->line.x;
    int x = aligned_x(printer, width) + printer->line.x;
    if (moved && has_quirk(printer, QUIRK_UNSURE_MARGIN)) {
        complain(printer, "unreliable",
                 "Some printers of this kind do not move a band sideways, and neither does this.");
        return x - moved;
    }
    return x - moved % 8; // a band moves by whole bytes
}

void start_band(struct printer *printer, const uint8_t *arguments)
{
    struct band band = {.row_bytes = word_at(arguments + 1), .rows_left = word_at(arguments + 3)};
    if (!read_scale(printer, arguments[0], &band.scale))
        return;
    if (!band.row_bytes || !band.rows_left) {
        refuse_value(printer, 0);
        return;
    }
    if (!line_must_be_empty(printer))
        line_print(printer, 0);
    check_band_height(printer, band.rows_left);
    band.x = band_x(printer, 8 * band.row_bytes * band.scale.x);
    line_clear(printer);
    printer->band = band;
}

void print_band_row(struct printer *printer, const uint8_t *arguments)
{
    struct band *band = &printer->band;
    struct bitmap row = bitmap_from_rows(arguments, 8 * band->row_bytes, 1);
    if (!print_at(printer, &row, band->x, band->scale) && !band->overflowed) {
        band->overflowed = true;
        complain_of_width(printer);
    }
    bitmap_free(&row);
    band->rows_left--;
    printer->swallows_line_feed = has_quirk(printer, QUIRK_UNSURE_FEED);
}

static bool is_stripe_mode(uint8_t mode)
{
    return (mode & ~(DOUBLE_DENSITY | TALL_STRIPE)) == 0;
}

static int bytes_per_column(uint8_t mode)
{
    return mode & TALL_STRIPE ? STRIPE_ROWS / 8 : 1;
}

// `columns` is their count in two bytes, and then their dots.
static void put_columns(struct printer *printer, uint8_t mode, const uint8_t *columns)
{
    if (printer->line.placed_absolutely && speaks(printer, A7193))
        complain(printer, "unreliable",
                 "Before graphics, the manual has ESC $ count both dots and half dots.");
    struct bitmap image =
        bitmap_from_columns(columns + 2, word_at(columns), bytes_per_column(mode));
    line_put(printer, &image,
             (struct scale){mode & DOUBLE_DENSITY ? 1 : 2, STRIPE_ROWS / image.height});
    bitmap_free(&image);
}

uint64_t measure_stripe(const uint8_t *arguments, size_t have)
{
    if (!is_stripe_mode(arguments[0]))
        return have;
    return 3 + (uint64_t)word_at(arguments + 1) * bytes_per_column(arguments[0]);
}

void put_stripe(struct printer *printer, const uint8_t *arguments)
{
    if (is_stripe_mode(arguments[0]))
        put_columns(printer, arguments[0], arguments + 1);
    else
        refuse_value(printer, arguments[0]);
}

void put_single_density(struct printer *printer, const uint8_t *arguments)
{
    put_columns(printer, 0, arguments);
}

void put_double_density(struct printer *printer, const uint8_t *arguments)
{
    put_columns(printer, DOUBLE_DENSITY, arguments);
}

uint64_t measure_download(const uint8_t *arguments, size_t have)
{
    (void)have;
    return 2 + (uint64_t)8 * arguments[0] * arguments[1];
}

void download_image(struct printer *printer, const uint8_t *arguments)
{
    int most_squares = speaks(printer, TP820) ? 1199 : speaks(printer, A7193) ? 1344 : 1536;
    int squares = arguments[0] * arguments[1]; // of 8 by 8 dots
    if (squares == 0 || squares > most_squares)
        refuse_value(printer, squares);
    else
        bitmap_replace(&printer->memory.downloaded,
                       bitmap_from_columns(arguments + 2, 8 * arguments[0], arguments[1]));
}

void print_held_image(struct printer *printer, const struct bitmap *image, struct scale scale)
{
    if (image && image->bytes)
        print_block(printer, image, scale);
    else
        caution(printer, "no-image", "%s prints an image that the printer does not hold.",
                command_name(printer).text);
}

void print_downloaded_image(struct printer *printer, const uint8_t *arguments)
{
    struct scale scale;
    if (read_scale(printer, arguments[0], &scale))
        print_held_image(printer, &printer->memory.downloaded, scale);
}
