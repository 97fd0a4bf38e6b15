#include "documents/orientation.h"

#include "base/buffer.h"

#include <libexif/exif-data.h>

// By the value of the Orientation tag.
static const struct orientation orientations[] = {
    [2] = {.from_right = true},
    [3] = {.from_right = true, .from_bottom = true},
    [4] = {.from_bottom = true},
    [5] = {.transposed = true},
    [6] = {.transposed = true, .from_bottom = true},
    [7] = {.transposed = true, .from_right = true, .from_bottom = true},
    [8] = {.transposed = true, .from_right = true},
};

static unsigned read_tag(const uint8_t *exif, size_t length)
{
    struct buffer marked = {0};
    BUFFER_PUT(&marked, 'E', 'x', 'i', 'f', 0, 0);
    buffer_append(&marked, exif, length);
    ExifData *data = exif_data_new_from_data(marked.bytes, marked.length);
    buffer_free(&marked);
    if (!data)
        return 0;
    ExifEntry *entry = exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
    unsigned value = 0;
    if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort))
        value = exif_get_short(entry->data, exif_data_get_byte_order(data));
    exif_data_unref(data);
    return value;
}

struct orientation orientation_from_exif(const uint8_t *exif, size_t length)
{
    unsigned value = exif ? read_tag(exif, length) : 0;
    return orientations[value < COUNT_OF(orientations) ? value : 0];
}

bool orientation_is_upright(struct orientation orientation)
{
    return !orientation.transposed && !orientation.from_right && !orientation.from_bottom;
}

void orientation_read_row(struct orientation orientation, const uint8_t *stored, int width,
                          int rows, int y, uint8_t *row)
{
    for (int x = 0; x < (orientation.transposed ? rows : width); x++) {
        size_t across = orientation.transposed ? y : x;
        size_t down = orientation.transposed ? x : y;
        if (orientation.from_right)
            across = width - 1 - across;
        if (orientation.from_bottom)
            down = rows - 1 - down;
        row[x] = stored[down * width + across];
    }
}
