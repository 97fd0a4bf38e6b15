#include "pages/sketch.h"
#include "test/unit/unit.h"

#include <string.h>

// Then no byte of it, in rows or in columns, is a command to a printer that takes it for text.
TEST(a_ruler_in_squares_of_four_dots_has_only_whole_half_bytes_at_every_width)
{
    static const uint8_t halves[] = {0x00, 0x0f, 0xf0, 0xff};
    for (int dots = 360; dots <= MAX_HEAD_DOTS; dots += 2) {
        struct sketch ruler = {.dots = dots};
        sketch_ruler(&ruler, 4);
        bool is_whole = true;
        for (int y = 0; y < SKETCH_ROWS; y++) {
            const uint8_t *row = ruler.rows[y].bytes;
            is_whole = is_whole && memcmp(row, ruler.rows[y - y % 4].bytes, MAX_HEAD_BYTES) == 0;
            for (int x = 0; x < MAX_HEAD_BYTES; x++)
                is_whole = is_whole && memchr(halves, row[x], sizeof halves);
        }
        ck_assert_msg(is_whole, "at %d dots", dots);
        ck_assert_int_eq(span_of_ink(ruler.rows[0].bytes, MAX_HEAD_BYTES).right, dots / 16 * 2);
    }
}

TEST(what_falls_outside_a_sketch_is_left_out)
{
    struct sketch sketch = {.dots = 12};
    sketch_box(&sketch, -5, SKETCH_ROWS - 1, 100, 100);
    ck_assert_int_eq(sketch.used_rows, SKETCH_ROWS);
    ck_assert_mem_eq(sketch.rows[SKETCH_ROWS - 1].bytes, "\xff\xf0\x00", 3);
}
