#include "tools/sim/printer/bitmap.h"

#include <stdlib.h>
#include <string.h>

struct bitmap bitmap_new(int width, int height)
{
    struct bitmap bitmap = {width, height, NULL};
    bitmap.bytes = must_allocate(bitmap_stride(&bitmap) * (size_t)height, 1);
    return bitmap;
}

struct bitmap bitmap_from_rows(const uint8_t *bytes, int width, int height)
{
    struct bitmap bitmap = bitmap_new(width, height);
    memcpy(bitmap.bytes, bytes, bitmap_stride(&bitmap) * (size_t)height);
    return bitmap;
}

struct bitmap bitmap_from_columns(const uint8_t *bytes, int width, int bytes_per_column)
{
    struct bitmap bitmap = bitmap_new(width, 8 * bytes_per_column);
    for (int x = 0; x < width; x++, bytes += bytes_per_column)
        for (int y = 0; y < bitmap.height; y++)
            if (bytes[y / 8] & (0x80 >> y % 8))
                bitmap_flip(&bitmap, x, y);
    return bitmap;
}

void bitmap_replace(struct bitmap *bitmap, struct bitmap other)
{
    free(bitmap->bytes);
    *bitmap = other;
}

void bitmap_free(struct bitmap *bitmap)
{
    bitmap_replace(bitmap, (struct bitmap){0});
}

bool bitmap_fill(struct bitmap *target, int x, int y, int width, int height)
{
    int right = min_int(x + width, target->width);
    int bottom = min_int(y + height, target->height);
    for (int row = max_int(y, 0); row < bottom; row++)
        for (int column = max_int(x, 0); column < right; column++)
            bitmap_row(target, row)[column / 8] |= 0x80 >> column % 8;
    return x >= 0 && y >= 0 && right == x + width && bottom == y + height;
}

// Nearly all ink is drawn unscaled, from a byte boundary and inside the target.
static bool can_draw_bytes(const struct bitmap *target, const struct bitmap *source, int x, int y)
{
    return x >= 0 && y >= 0 && x % 8 == 0 && source->width % 8 == 0 &&
           x + source->width <= target->width && y + source->height <= target->height;
}

static void draw_bytes(struct bitmap *target, const struct bitmap *source, int x, int y)
{
    for (int row = 0; row < source->height; row++) {
        const uint8_t *from = bitmap_row(source, row);
        uint8_t *to = bitmap_row(target, y + row) + x / 8;
        for (int i = 0; i < source->width / 8; i++)
            to[i] |= from[i];
    }
}

bool bitmap_draw(struct bitmap *target, const struct bitmap *source, int x, int y,
                 struct scale scale)
{
    if (scale.x == 1 && scale.y == 1 && can_draw_bytes(target, source, x, y)) {
        draw_bytes(target, source, x, y);
        return true;
    }
    bool inside = true;
    for (int row = 0; row < source->height; row++)
        for (int column = 0; column < source->width; column++)
            if (bitmap_get(source, column, row))
                inside &=
                    bitmap_fill(target, x + column * scale.x, y + row * scale.y, scale.x, scale.y);
    return inside;
}

void bitmap_invert(struct bitmap *bitmap)
{
    for (int y = 0; y < bitmap->height; y++)
        for (int x = 0; x < bitmap->width; x++)
            bitmap_flip(bitmap, x, y);
}

void bitmap_turn_clockwise(struct bitmap *bitmap, int quarters)
{
    if (quarters == 0)
        return;
    bool sideways = quarters % 2;
    struct bitmap turned = sideways ? bitmap_new(bitmap->height, bitmap->width)
                                    : bitmap_new(bitmap->width, bitmap->height);
    for (int y = 0; y < turned.height; y++) {
        for (int x = 0; x < turned.width; x++) {
            int across = quarters <= 2 ? turned.width - 1 - x : x;
            int down = quarters >= 2 ? turned.height - 1 - y : y;
            if (sideways ? bitmap_get(bitmap, down, across) : bitmap_get(bitmap, across, down))
                bitmap_flip(&turned, x, y);
        }
    }
    bitmap_replace(bitmap, turned);
}

int bitmap_count_ink(const struct bitmap *bitmap, int y)
{
    const uint8_t *row = bitmap_row(bitmap, y);
    int count = 0;
    for (size_t i = 0; i < bitmap_stride(bitmap); i++)
        count += __builtin_popcount(row[i]);
    return count;
}
