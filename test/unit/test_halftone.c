#include "pages/halftone.h"
#include "test/unit/unit.h"

#include <string.h>

enum { SIZE = 100 };

static uint8_t grey[SIZE][SIZE];
static bool inked[SIZE][SIZE];

struct box {
    int left, top, right, bottom;
};

static const struct box WHOLE = {0, 0, SIZE, SIZE};

static void paint(struct box box, uint8_t level)
{
    for (int y = box.top; y < box.bottom; y++)
        memset(grey[y] + box.left, level, box.right - box.left);
}

static void keep(const uint8_t *dots, int *y)
{
    ck_assert_int_lt(*y, SIZE);
    for (int x = 0; x < SIZE; x++)
        inked[*y][x] = dots[x / 8] & 0x80 >> x % 8;
    ++*y;
}

static void run(enum halftone_mode mode, enum darkness darkness)
{
    struct halftone *halftone = halftone_new(SIZE, mode, darkness);
    const uint8_t *dots = NULL;
    int out = 0;
    for (int y = 0; y < SIZE; y++)
        if ((dots = halftone_push(halftone, grey[y])))
            keep(dots, &out);
    while ((dots = halftone_drain(halftone)))
        keep(dots, &out);
    ck_assert_int_eq(out, SIZE);
    halftone_free(halftone);
}

static double percent_inked(struct box box)
{
    int dots = 0;
    for (int y = box.top; y < box.bottom; y++)
        for (int x = box.left; x < box.right; x++)
            dots += inked[y][x];
    return 100.0 * dots / ((box.right - box.left) * (box.bottom - box.top));
}

TEST(black_and_white_pass_dot_for_dot_in_every_mode)
{
    uint32_t seed = 4;
    for (int i = 0; i < SIZE * SIZE; i++)
        grey[i / SIZE][i % SIZE] = unit_random(&seed, 2) ? 0 : 255;
    for (int mode = HALFTONE_AUTO; mode <= HALFTONE_DIFFUSE; mode++) {
        run(mode, DARKNESS_DARKER);
        int wrong = 0;
        for (int i = 0; i < SIZE * SIZE; i++)
            wrong += inked[i / SIZE][i % SIZE] != (grey[i / SIZE][i % SIZE] == 0);
        ck_assert_int_eq(wrong, 0);
    }
}

TEST(a_tint_keeps_its_tone)
{
    for (int percent = 10; percent <= 90; percent += 10) {
        paint(WHOLE, 255 - 255 * percent / 100);
        run(HALFTONE_AUTO, DARKNESS_NORMAL);
        ck_assert_double_eq_tol(percent_inked((struct box){5, 5, 95, 95}), percent, 1);
    }
}

TEST(a_thin_light_grey_stroke_is_solid_only_in_the_automatic_mode)
{
    const struct box stroke = {50, 10, 53, 90};
    paint(WHOLE, 255);
    paint(stroke, 170);
    run(HALFTONE_AUTO, DARKNESS_NORMAL);
    ck_assert_double_eq(percent_inked(stroke), 100);
    ck_assert_double_eq(percent_inked(WHOLE), 2.4);
    run(HALFTONE_THRESHOLD, DARKNESS_NORMAL);
    ck_assert_double_eq(percent_inked(stroke), 0);
    run(HALFTONE_DIFFUSE, DARKNESS_NORMAL);
    ck_assert_double_eq_tol(percent_inked(stroke), 33, 12);
}

TEST(the_seam_between_two_modules_of_a_code_is_black)
{
    for (int width = 3; width <= 12; width++) {
        for (int rim = 0; rim <= 250; rim += 10) {
            const struct box bar = {40, 20, 40 + width, 60};
            paint(WHOLE, 255);
            paint((struct box){bar.left - 1, bar.top, bar.right + 1, bar.bottom}, rim);
            paint(bar, 0);
            paint((struct box){bar.left, 40, bar.right, 41}, 64);
            run(HALFTONE_AUTO, DARKNESS_NORMAL);
            ck_assert_double_eq(percent_inked(bar), 100);
        }
    }
}

TEST(the_soft_edges_of_a_wide_bar_come_out_straight)
{
    paint(WHOLE, 255);
    paint((struct box){29, 0, 30, SIZE}, 100);
    paint((struct box){30, 0, 60, SIZE}, 0);
    paint((struct box){60, 0, 61, SIZE}, 160);
    run(HALFTONE_AUTO, DARKNESS_NORMAL);
    ck_assert_double_eq(percent_inked((struct box){29, 0, 60, SIZE}), 100);
    ck_assert_double_eq(percent_inked(WHOLE), 31);
}

TEST(a_faint_rule_is_dotted_and_not_lost)
{
    const struct box across = {20, 10, 100, 11};
    const struct box down = {10, 20, 11, 100};
    paint(WHOLE, 255);
    paint(across, 0xdd);
    paint(down, 0xee);
    run(HALFTONE_AUTO, DARKNESS_NORMAL);
    ck_assert_double_eq_tol(percent_inked(across), 25, 2);
    ck_assert_double_eq_tol(percent_inked(down), 25, 2);
}

TEST(a_wide_grey_stroke_is_outlined)
{
    paint(WHOLE, 255);
    paint((struct box){40, 0, 60, SIZE}, 150);
    run(HALFTONE_AUTO, DARKNESS_NORMAL);
    ck_assert_double_eq(percent_inked((struct box){40, 0, 41, SIZE}), 100);
    ck_assert_double_eq_tol(percent_inked((struct box){42, 2, 58, 98}), 41, 2);
}

TEST(the_off_white_of_a_scan_stays_blank)
{
    paint(WHOLE, 251);
    run(HALFTONE_DIFFUSE, DARKNESS_DARKEST);
    ck_assert_double_eq(percent_inked(WHOLE), 0);
}

TEST(each_darkness_is_darker_than_the_one_before)
{
    static const enum darkness order[] = {DARKNESS_LIGHTER, DARKNESS_NORMAL, DARKNESS_DARKER,
                                          DARKNESS_DARKEST};
    paint(WHOLE, 128);
    double before = 0;
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        run(HALFTONE_AUTO, order[i]);
        ck_assert_double_gt(percent_inked(WHOLE), before + 10);
        before = percent_inked(WHOLE);
    }
}

TEST(a_page_shorter_than_the_lookahead_gives_just_its_own_rows)
{
    struct halftone *halftone = halftone_new(8, HALFTONE_AUTO, DARKNESS_NORMAL);
    for (int page = 0; page < 8; page++) {
        uint8_t row[8];
        memset(row, 255, sizeof row);
        row[page] = 0;
        ck_assert_ptr_null(halftone_push(halftone, row));
        ck_assert_uint_eq(*halftone_drain(halftone), 0x80 >> page);
        ck_assert_ptr_null(halftone_drain(halftone));
    }
    halftone_free(halftone);
}
