#include "documents/picture_reader.h"
#include "pages/grey.h"

#include <png.h>
#include <stdlib.h>

enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

struct reader {
    FILE *file;
    struct picture *picture;
    struct error *error;
    png_structp png;
    png_infop info;
    uint32_t width, rows;
    uint8_t *colour; // one row
    uint8_t *grey;   // one row, or all of an interlaced picture
};

static void fail(png_structp png, const char *cause)
{
    struct reader *reader = png_get_error_ptr(png);
    error_set(reader->error, "The PNG picture is damaged (%s)",
              feof(reader->file) ? "it ends too soon" : cause);
    png_longjmp(png, 1);
}

// libpng warns only of what it can do without, such as a bad colour profile.
static void ignore(png_structp png, const char *cause)
{
    (void)png;
    (void)cause;
}

static bool read_header(struct reader *reader)
{
    png_init_io(reader->png, reader->file);
    // picture_begin has limits of its own, and says what they are.
    png_set_user_limits(reader->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    // libpng would fill as much memory as a text chunk claims to need. Only for the chunks that it
    // treats as unknown does it keep to a limit.
    png_set_keep_unknown_chunks(reader->png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_keep_unknown_chunks(reader->png, PNG_HANDLE_CHUNK_ALWAYS, (png_const_bytep) "eXIf", 1);
    png_read_info(reader->png, reader->info);
    reader->width = png_get_image_width(reader->png, reader->info);
    reader->rows = png_get_image_height(reader->png, reader->info);
    png_unknown_chunkp exif = NULL;
    png_get_unknown_chunks(reader->png, reader->info, &exif);
    return picture_begin(reader->picture, reader->width, reader->rows, exif ? exif->data : NULL,
                         exif ? exif->size : 0, reader->error);
}

static void ask_for_rgba(struct reader *reader)
{
    png_set_expand(reader->png);
    png_set_scale_16(reader->png);
    png_set_gray_to_rgb(reader->png);
    png_set_add_alpha(reader->png, UINT8_MAX, PNG_FILLER_AFTER);
    png_read_update_info(reader->png, reader->info);
    reader->colour = must_allocate(reader->width, CHANNELS);
}

// Reads `count` pixels as they look on white paper, into every `step`th byte of `grey`.
static void read_pixels(struct reader *reader, uint32_t count, uint8_t *grey, size_t step)
{
    png_read_row(reader->png, reader->colour, NULL);
    for (uint32_t x = 0; x < count; x++) {
        const uint8_t *pixel = reader->colour + x * CHANNELS;
        unsigned ink = GREY_WHITE - grey_from_rgb(pixel[RED], pixel[GREEN], pixel[BLUE]);
        grey[x * step] = GREY_WHITE - (ink * pixel[ALPHA] + UINT8_MAX / 2) / UINT8_MAX;
    }
}

static void read_in_order(struct reader *reader)
{
    reader->grey = must_allocate(reader->width, 1);
    for (uint32_t y = 0; y < reader->rows; y++) {
        read_pixels(reader, reader->width, reader->grey, 1);
        if (!picture_add_row(reader->picture, reader->grey))
            return;
    }
}

// libpng could put the passes together, but only in colour, which takes four times the memory.
static void read_interlaced(struct reader *reader)
{
    size_t width = reader->width;
    reader->grey = must_allocate(reader->rows, width);
    for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        uint32_t count = PNG_PASS_COLS(reader->width, pass);
        uint8_t *first = reader->grey + PNG_PASS_START_COL(pass);
        for (uint32_t y = 0; count > 0 && y < PNG_PASS_ROWS(reader->rows, pass); y++)
            read_pixels(reader, count, first + PNG_ROW_FROM_PASS_ROW(y, pass) * width,
                        PNG_PASS_COL_OFFSET(pass));
    }
    for (uint32_t y = 0; y < reader->rows; y++)
        if (!picture_add_row(reader->picture, reader->grey + y * width))
            return;
}

static bool decode(struct reader *reader)
{
    if (setjmp(png_jmpbuf(reader->png)))
        return false;
    if (!read_header(reader))
        return false;
    ask_for_rgba(reader);
    if (png_get_interlace_type(reader->png, reader->info) == PNG_INTERLACE_NONE)
        read_in_order(reader);
    else
        read_interlaced(reader);
    return true;
}

bool read_png(FILE *file, struct picture *picture, struct error *error)
{
    struct reader reader = {.file = file, .picture = picture, .error = error};
    reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, fail, ignore);
    reader.info = png_create_info_struct(reader.png);
    bool ok = reader.info ? decode(&reader) : error_set(error, "Cannot start libpng");
    png_destroy_read_struct(&reader.png, &reader.info, NULL);
    free(reader.colour);
    free(reader.grey);
    return ok;
}
