#include "documents/picture_reader.h"
#include "pages/grey.h"

#include <jpeglib.h>
// It needs jpeglib.h before it.
#include <jerror.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

enum { CYAN, MAGENTA, YELLOW, BLACK, CHANNELS };
enum { EXIF_MARKER = JPEG_APP0 + 1, MAX_MARKER_BYTES = 0xffff };
// A progressive picture is held whole, and gone over once for each scan.
enum { MAX_MEMORY_MIB = 512, MAX_SCANS = 100 };

struct reader {
    struct picture *picture;
    struct error *error;
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf failure;
    uint8_t *row;
};

static void fail(j_common_ptr jpeg)
{
    struct reader *reader = jpeg->client_data;
    char cause[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, cause);
    if (jpeg->err->msg_code == JERR_NO_BACKING_STORE)
        error_set(reader->error, "The progressive JPEG picture needs more than the limit of %d MiB",
                  MAX_MEMORY_MIB);
    else
        error_set(reader->error, "The JPEG picture is damaged (%s)", cause);
    longjmp(reader->failure, 1);
}

// Where data is missing, libjpeg would only warn, and fill the rest of the picture with grey.
static void fail_if_cut_short(j_common_ptr jpeg, int level)
{
    (void)level;
    if (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JWRN_HIT_MARKER)
        fail(jpeg);
}

static void limit_scans(j_common_ptr jpeg)
{
    struct reader *reader = jpeg->client_data;
    if (reader->jpeg.input_scan_number <= MAX_SCANS)
        return;
    error_set(reader->error, "The JPEG picture has more than the limit of %d scans", MAX_SCANS);
    longjmp(reader->failure, 1);
}

static bool read_header(struct reader *reader)
{
    static const char exif_mark[] = "Exif\0";
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    jpeg_save_markers(jpeg, EXIF_MARKER, MAX_MARKER_BYTES);
    jpeg_read_header(jpeg, TRUE);
    jpeg_saved_marker_ptr exif = jpeg->marker_list;
    while (exif && (exif->data_length < sizeof exif_mark ||
                    memcmp(exif->data, exif_mark, sizeof exif_mark) != 0))
        exif = exif->next;
    return picture_begin(reader->picture, jpeg->image_width, jpeg->image_height,
                         exif ? exif->data + sizeof exif_mark : NULL,
                         exif ? exif->data_length - sizeof exif_mark : 0, reader->error);
}

// Adobe's programs store how much light each ink lets through, and others how much ink there is.
static void make_cmyk_grey(uint8_t *row, size_t width, bool holds_light)
{
    uint8_t flip = holds_light ? 0 : UINT8_MAX;
    for (size_t x = 0; x < width; x++) {
        const uint8_t *pixel = row + x * CHANNELS;
        unsigned grey =
            grey_from_rgb(pixel[CYAN] ^ flip, pixel[MAGENTA] ^ flip, pixel[YELLOW] ^ flip);
        row[x] = grey * (pixel[BLACK] ^ flip) / UINT8_MAX;
    }
}

static void read_rows(struct reader *reader)
{
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    bool is_cmyk = jpeg->out_color_space == JCS_CMYK;
    if (!is_cmyk)
        jpeg->out_color_space = JCS_GRAYSCALE;
    jpeg_start_decompress(jpeg);
    reader->row = must_allocate(jpeg->output_width, jpeg->output_components);
    while (jpeg->output_scanline < jpeg->output_height) {
        jpeg_read_scanlines(jpeg, &reader->row, 1);
        if (is_cmyk)
            make_cmyk_grey(reader->row, jpeg->output_width, jpeg->saw_Adobe_marker);
        if (!picture_add_row(reader->picture, reader->row))
            return;
    }
}

static bool decode(struct reader *reader, FILE *file)
{
    if (setjmp(reader->failure))
        return false;
    jpeg_create_decompress(&reader->jpeg);
    reader->jpeg.mem->max_memory_to_use = (long)MAX_MEMORY_MIB << 20;
    reader->jpeg.progress = &reader->progress;
    jpeg_stdio_src(&reader->jpeg, file);
    if (!read_header(reader))
        return false;
    read_rows(reader);
    return true;
}

bool read_jpeg(FILE *file, struct picture *picture, struct error *error)
{
    struct reader reader = {.picture = picture, .error = error};
    reader.jpeg.client_data = &reader;
    reader.jpeg.err = jpeg_std_error(&reader.errors);
    reader.errors.error_exit = fail;
    reader.errors.emit_message = fail_if_cut_short;
    reader.progress.progress_monitor = limit_scans;
    bool ok = decode(&reader, file);
    jpeg_destroy_decompress(&reader.jpeg);
    free(reader.row);
    return ok;
}
