// Dots, eight to a byte with the leftmost in the top bit. A set bit is ink.
#ifndef SIM_BITMAP_H
#define SIM_BITMAP_H

#include "base/common.h"

struct bitmap {
    int width;
    int height;
    uint8_t *bytes; // NULL in a zeroed struct, which is "no bitmap"
};

struct scale {
    int x;
    int y;
};

#define UNSCALED ((struct scale){1, 1})

struct bitmap bitmap_new(int width, int height);
struct bitmap bitmap_from_rows(const uint8_t *bytes, int width, int height);
// From bytes that run down each column, with the top dot in the top bit.
struct bitmap bitmap_from_columns(const uint8_t *bytes, int width, int bytes_per_column);
// Frees what `bitmap` held and puts `other` in its place.
void bitmap_replace(struct bitmap *bitmap, struct bitmap other);
void bitmap_free(struct bitmap *bitmap);

// These return false if ink fell outside `target`.
bool bitmap_fill(struct bitmap *target, int x, int y, int width, int height);
bool bitmap_draw(struct bitmap *target, const struct bitmap *source, int x, int y,
                 struct scale scale);

void bitmap_invert(struct bitmap *bitmap);
// By up to three quarters.
void bitmap_turn_clockwise(struct bitmap *bitmap, int quarters);
int bitmap_count_ink(const struct bitmap *bitmap, int y);

static inline size_t bitmap_stride(const struct bitmap *bitmap)
{
    return ((size_t)bitmap->width + 7) / 8;
}

static inline uint8_t *bitmap_row(const struct bitmap *bitmap, int y)
{
    return bitmap->bytes + (size_t)y * bitmap_stride(bitmap);
}

static inline bool bitmap_get(const struct bitmap *bitmap, int x, int y)
{
    return bitmap_row(bitmap, y)[x / 8] & (0x80 >> x % 8);
}

static inline void bitmap_flip(struct bitmap *bitmap, int x, int y)
{
    bitmap_row(bitmap, y)[x / 8] ^= 0x80 >> x % 8;
}

#endif
