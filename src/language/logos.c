#include "language/logos.h"

#include "language/codes.h"
#include "language/real_time.h"

#include <string.h>

enum { FUNCTION_STORE = 67, KEYED_HEADER_BYTES = 11, MOST_SPARE_ROWS = 2 };
// What a printer keeps beside each logo. The most that a manual gives.
enum { BOOKKEEPING_BYTES = 24 };

static int eights(int dots)
{
    return (dots + 7) / 8;
}

int logo_max_rows(const struct model *model, int width)
{
    if (model->logos.store == LOGO_FS_Q)
        return model->logos.max_rows / 8 * 8;
    int in_one_command = (UINT16_MAX - KEYED_HEADER_BYTES) / eights(width);
    return min_int(model->logos.max_rows, in_one_command) - MOST_SPARE_ROWS;
}

static void put_columns(struct buffer *out, const struct logo *logo)
{
    int column_bytes = eights(logo->height);
    size_t length = (size_t)8 * eights(logo->width) * column_bytes;
    uint8_t *columns = memset(buffer_extend(out, length), 0, length);
    for (int y = 0; y < logo->height; y++)
        for (int x = 0; x < logo->width; x++)
            if (row_has_dot(&logo->rows[y], x))
                columns[x * column_bytes + y / 8] |= 0x80 >> y % 8;
}

static void store_numbered(struct buffer *out, const struct model *model, const struct logo *logos,
                           int count)
{
    BUFFER_PUT(out, FS, 'q', count);
    for (const struct logo *logo = logos; logo < logos + count; logo++) {
        // The last dots of one logo and the width of the next must not spell a command either.
        uint8_t *last = &out->bytes[out->length - 1];
        if (!is_free_of_real_time(model, (uint8_t[]){*last, eights(logo->width)}, 2))
            *last |= 0x20;
        BUFFER_PUT(out, LOW_HIGH(eights(logo->width)), LOW_HIGH(eights(logo->height)));
        size_t start = out->length;
        put_columns(out, logo);
        image_defuse(model, out->bytes + start, out->length - start);
    }
}

static void put_keyed_header(struct buffer *out, int number, int width, int rows)
{
    enum { MONOCHROME = '0', COLOURS = 1, BLACK = '1' };
    BUFFER_PUT(out, GS, '(', 'L', LOW_HIGH(KEYED_HEADER_BYTES + eights(width) * rows), '0',
               FUNCTION_STORE, MONOCHROME, 'L', '0' + number, COLOURS, LOW_HIGH(width),
               LOW_HIGH(rows), BLACK);
}

static void store_keyed(struct buffer *out, const struct model *model, const struct logo *logo,
                        int number)
{
    // A height or a length such as 0x0410 would spell a real-time command: a blank row mends it.
    size_t start = out->length;
    int rows = logo->height - 1;
    do {
        out->length = start;
        put_keyed_header(out, number, logo->width, ++rows);
    } while (!is_free_of_real_time(model, out->bytes + start, out->length - start));

    size_t row_bytes = eights(logo->width);
    uint8_t *data = memset(buffer_extend(out, row_bytes * rows), 0, row_bytes * rows);
    for (int y = 0; y < logo->height; y++)
        memcpy(data + y * row_bytes, logo->rows[y].bytes, row_bytes);
    image_defuse(model, data, row_bytes * rows);
}

bool logos_store(struct buffer *out, const struct model *model, const struct logo *logos, int count,
                 struct error *error)
{
    int bytes = 0;
    for (const struct logo *logo = logos; logo < logos + count; logo++)
        bytes += BOOKKEEPING_BYTES + 8 * eights(logo->width) * eights(logo->height);
    if (bytes > model->logos.max_bytes)
        return error_set(error,
                         "These logos need %d KB, and the printer has %d KB. Store fewer or "
                         "smaller ones",
                         (bytes + 1023) / 1024, model->logos.max_bytes / 1024);
    if (model->logos.store == LOGO_FS_Q)
        store_numbered(out, model, logos, count);
    else
        for (int i = 0; i < count; i++)
            store_keyed(out, model, &logos[i], i + 1);
    return true;
}
