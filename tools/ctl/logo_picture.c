// The picture is printed on a roll, so that it is scaled and halftoned as any document is, and its
// dots are taken back out of the bands.
#include "tools/ctl/logo_picture.h"

#include "documents/picture.h"
#include "language/codes.h"
#include "tools/ctl/netpbm.h"

#include <errno.h>
#include <string.h>

enum { MAX_CAPTURED_ROWS = 20000, LEAST_DOTS = 8 };

static bool is_band(const uint8_t *bytes, size_t length)
{
    return length >= BAND_HEADER_BYTES && bytes[0] == GS && bytes[1] == 'v';
}

// The roll below sends only ESC @, bands and a cut.
static bool keep_bands(void *context, const uint8_t *bytes, size_t length, struct error *error)
{
    struct logo *logo = context;
    for (size_t at = 0; at < length; at++) {
        if (!is_band(bytes + at, length - at))
            continue;
        size_t row_bytes = bytes[at + 4];
        int rows = bytes[at + 6] | bytes[at + 7] << 8;
        if (logo->height + rows > MAX_CAPTURED_ROWS)
            return error_set(error, "It is far too tall for a logo");
        logo->rows = must_resize(logo->rows, logo->height + rows, sizeof *logo->rows);
        const uint8_t *data = bytes + at + BAND_HEADER_BYTES;
        for (int y = 0; y < rows; y++) {
            struct dot_row *row = &logo->rows[logo->height++];
            *row = (struct dot_row){{0}};
            memcpy(row->bytes, data + y * row_bytes, row_bytes);
        }
        at += BAND_HEADER_BYTES + rows * row_bytes - 1;
    }
    return true;
}

static void crop_to_ink(struct logo *logo)
{
    int left = MAX_HEAD_DOTS;
    int right = 0;
    int bottom = 0;
    for (int y = 0; y < logo->height; y++) {
        for (int x = 0; x < MAX_HEAD_DOTS; x++) {
            if (row_has_dot(&logo->rows[y], x)) {
                left = min_int(left, x);
                right = max_int(right, x + 1);
                bottom = y + 1;
            }
        }
    }
    logo->width = max_int(right - left, 0);
    logo->height = bottom;
    for (int y = 0; y < logo->height; y++) {
        struct dot_row moved = {{0}};
        for (int x = 0; x < logo->width; x++)
            if (row_has_dot(&logo->rows[y], left + x))
                row_set_dot(&moved, x);
        logo->rows[y] = moved;
    }
}

static bool print_picture(FILE *file, struct roll *roll, struct error *error)
{
    rewind(file);
    if (netpbm_is(file))
        return netpbm_print(file, roll, error);
#ifdef HAVE_IMAGE
    return picture_print(file, &LAYOUT_AS_IT_IS, roll, error);
#else
    return error_set(error, "It is not PBM or PGM, and this build reads no other pictures");
#endif
}

static bool capture(FILE *file, const struct model *model, int dots, struct logo *logo,
                    struct logo_changes *changes, struct error *error)
{
    bool is_full_width = 10 * dots >= 9 * model->dots;
    struct model plain = {
        .dots = dots, .dpi = model->dpi, .max_solid_mm = is_full_width ? model->max_solid_mm : 0};
    struct print_settings settings = {.copies = 1, .trim = TRIM_ENDS};
    logo->height = 0;
    struct roll *roll = roll_open(&plain, &settings, (struct sink){keep_bands, logo});
    bool whole = print_picture(file, roll, error);
    roll_end_page(roll);
    changes->thinned = roll_has_thinned(roll);
    if (!roll_close(roll, whole, error) || !whole)
        return false;
    crop_to_ink(logo);
    return true;
}

// A picture shrinks to the head, so a narrower head makes a shorter logo.
static bool fit(FILE *file, const struct model *model, struct logo *logo,
                struct logo_changes *changes, struct error *error)
{
    for (int dots = model->dots; dots >= LEAST_DOTS;) {
        if (!capture(file, model, dots, logo, changes, error))
            return false;
        if (logo->height == 0)
            return error_set(error, "It is blank");
        int most_rows = logo_max_rows(model, logo->width);
        if (logo->height <= most_rows)
            return true;
        changes->shrunk = true;
        dots = dots * most_rows / logo->height;
    }
    return error_set(error, "It is far too tall for a logo");
}

bool logo_picture_read(const char *path, const struct model *model, struct logo *logo,
                       struct logo_changes *changes, struct error *error)
{
    *changes = (struct logo_changes){0};
    FILE *file = fopen(path, "rb");
    if (!file)
        return error_set(error, "Cannot open %s: %s", path, strerror(errno));
    struct error cause;
    bool ok = fit(file, model, logo, changes, &cause);
    fclose(file);
    return ok || error_set(error, "Cannot make a logo of %s: %s", path, cause.text);
}
