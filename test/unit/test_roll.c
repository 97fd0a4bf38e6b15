#include "pages/roll.h"
#include "test/unit/unit.h"

#define BEGIN "1B 40 1D 50 CB CB "
#define DOT_ROW(byte) "1D 76 30 00 01 00 01 00 " #byte " "
#define CUT "1B 4A 18 1D 56 42 00"

static struct buffer sent;
static struct error error;
static size_t room = SIZE_MAX;

static bool collect(void *unused, const uint8_t *bytes, size_t length, struct error *why)
{
    (void)unused;
    if (sent.length + length > room)
        return error_set(why, "No room");
    buffer_append(&sent, bytes, length);
    return true;
}

static struct roll *open_tp820(struct print_settings settings)
{
    settings.copies = max_int(settings.copies, 1);
    settings.pulse_ms = 100;
    return roll_open(model_find("jolimark-tp820"), &settings, (struct sink){collect, NULL});
}

static void add_page(struct roll *roll, uint8_t first_byte)
{
    struct dot_row row = {{first_byte}};
    roll_add_dots(roll, row.bytes);
    roll_end_page(roll);
}

TEST(each_copy_is_a_whole_receipt_and_the_drawer_opens_once)
{
    struct roll *roll = open_tp820(
        (struct print_settings){.copies = 2, .drawers = DRAWER_1, .drawer_when = MOMENT_BEFORE});
    add_page(roll, 0x81);
    ck_assert(roll_close(roll, true, &error));
    assert_bytes(&sent, "1B 40 1B 70 00 32 FA " BEGIN DOT_ROW(81) CUT " " BEGIN DOT_ROW(81) CUT);
}

TEST(pages_that_are_cut_off_are_copied_one_by_one_unless_collated)
{
    for (int collate = 0; collate <= 1; collate++) {
        struct roll *roll = open_tp820(
            (struct print_settings){.copies = 2, .collate = collate, .cut_when = CUT_AFTER_PAGE});
        add_page(roll, 0x01);
        add_page(roll, 0x02);
        ck_assert(roll_close(roll, true, &error));
#define A BEGIN DOT_ROW(01) CUT
#define B BEGIN DOT_ROW(02) CUT
        assert_bytes(&sent, collate ? A " " B " " A " " B : A " " A " " B " " B);
    }
}

TEST(a_blank_job_sends_only_its_pulse)
{
    struct roll *roll = open_tp820((struct print_settings){.copies = 3,
                                                           .drawers = DRAWER_2,
                                                           .drawer_when = MOMENT_AFTER,
                                                           .logo = 1,
                                                           .trim = TRIM_NONE});
    add_page(roll, 0);
    ck_assert(roll_close(roll, true, &error));
    assert_bytes(&sent, "1B 40 1B 70 01 32 FA");
}

TEST(a_broken_document_is_cut_off_with_no_copies_and_no_drawer)
{
    struct roll *roll = open_tp820(
        (struct print_settings){.copies = 2, .drawers = DRAWER_1, .drawer_when = MOMENT_AFTER});
    add_page(roll, 0x81);
    ck_assert(roll_close(roll, false, &error));
    assert_bytes(&sent, BEGIN DOT_ROW(81) CUT);
}

TEST(a_document_that_breaks_before_its_first_ink_does_not_open_the_drawer)
{
    struct roll *roll =
        open_tp820((struct print_settings){.drawers = DRAWER_1, .drawer_when = MOMENT_BEFORE});
    add_page(roll, 0);
    ck_assert(roll_close(roll, false, &error));
    assert_bytes(&sent, "");
}

TEST(the_margin_is_put_back_before_other_commands)
{
    struct roll *roll = open_tp820((struct print_settings){.banding = BANDING_COMPACT});
    struct dot_row row = {{[32] = 0xff}};
    uint8_t line[] = "A\n";
    roll_add_dots(roll, row.bytes);
    roll_add_commands(roll, &(struct buffer){.bytes = line, .length = 2});
    ck_assert(roll_close(roll, true, &error));
    assert_bytes(&sent, BEGIN "1D 4C 00 01 " DOT_ROW(FF) "1D 4C 00 00 41 0A " CUT);
}

TEST(the_first_band_leaves_long_before_the_last_row_is_read)
{
    for (int banding = BANDING_SMOOTH; banding <= BANDING_COMPACT; banding++) {
        struct roll *roll = open_tp820((struct print_settings){.banding = banding});
        struct dot_row row = {{0xff}};
        for (int y = 0; y < 512; y++)
            roll_add_dots(roll, row.bytes);
        ck_assert_uint_gt(sent.length, 100);
        ck_assert(roll_close(roll, true, &error));
        buffer_free(&sent);
    }
}

TEST(after_a_failed_write_nothing_more_is_sent)
{
    room = 10;
    struct roll *roll = open_tp820((struct print_settings){
        .drawers = DRAWER_1, .drawer_when = MOMENT_AFTER, .cut_when = CUT_AFTER_PAGE});
    add_page(roll, 0x81);
    ck_assert(roll_has_failed(roll));
    room = SIZE_MAX;
    ck_assert(!roll_close(roll, true, &error));
    ck_assert_str_eq(error.text, "No room");
    assert_bytes(&sent, "1B 40 1D 50 CB CB");
}
