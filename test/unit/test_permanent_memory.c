#include "language/line_settings.h"
#include "language/logos.h"
#include "language/real_time.h"
#include "test/unit/unit.h"

#include <stdlib.h>

static const struct serial_settings factory = {.baud = 4800, .bits = 8, .stop_bits = 1};

static uint8_t code_of(struct serial_settings wanted)
{
    struct buffer out = {0};
    ck_assert(line_settings_store(&out, &wanted, &factory, &(struct error){""}));
    uint8_t code = out.bytes[--out.length];
    assert_bytes(&out, "1D 28 42 02 00 00");
    return code;
}

TEST(line_settings_are_the_forty_of_the_atp2_manual)
{
    // In the order of its table: by bits, then stop bits, then parity.
    static const struct {
        int baud;
        const char *codes;
    } table[] = {
        {2400, "DF DD DB DE DC DA FD FB FC FA"},
        {4800, "5F 5D 5B 5E 5C 5A 7D 7B 7C 7A"},
        {9600, "9F 9D 9B 9E 9C 9A BD BB BC BA"},
        {38400, "1F 1D 1B 1E 1C 1A 3D 3B 3C 3A"},
    };
    for (size_t i = 0; i < COUNT_OF(table); i++) {
        struct buffer codes = {0};
        for (int bits = 8; bits >= 7; bits--)
            for (int stop = 1; stop <= 2; stop++)
                for (enum parity parity = bits == 7; parity <= PARITY_ODD; parity++)
                    BUFFER_PUT(&codes, code_of((struct serial_settings){table[i].baud, bits, parity,
                                                                        stop, FLOW_HARD}));
        assert_bytes(&codes, table[i].codes);
    }
}

TEST(line_settings_that_the_table_lacks_or_the_line_would_garble_are_refused)
{
    struct serial_settings fast = {.baud = 19200, .bits = 8, .stop_bits = 1};
    struct serial_settings bare = {.baud = 4800, .bits = 7, .stop_bits = 1};
    struct serial_settings high = {.baud = 9600, .bits = 8, .stop_bits = 1};
    struct buffer out = {0};
    struct error error;
    ck_assert(!line_settings_store(&out, &fast, &factory, &error));
    ck_assert(!line_settings_store(&out, &bare, &factory, &error));
    ck_assert(!line_settings_store(&out, &high, &bare, &error));
    ck_assert_uint_eq(out.length, 0);
}

static struct buffer stored(const char *model, const struct logo *logos, int count)
{
    struct buffer out = {0};
    struct error error = {""};
    ck_assert_msg(logos_store(&out, model_find(model), logos, count, &error), "%s", error.text);
    return out;
}

static struct dot_row corner[] = {{{0xe0}}, {{0x80}}};

TEST(fs_q_stores_columns_padded_to_eights)
{
    struct buffer out = stored("jolimark-tp820", &(struct logo){3, 2, corner}, 1);
    assert_bytes(&out, "1C 71 01 01 00 01 00 C0 80 80 00 00 00 00 00");
}

TEST(gs_paren_l_stores_rows_under_the_keys_that_the_logo_option_prints)
{
    struct logo logos[] = {{3, 2, corner}, {1, 1, corner + 1}};
    struct buffer out = stored("epson-tm-t20ii", logos, 2);
    assert_bytes(&out, "1D 28 4C 0D 00 30 43 30 4C 31 01 03 00 02 00 31 E0 80 "
                       "1D 28 4C 0C 00 30 43 30 4C 32 01 01 00 01 00 31 80");
}

static void assert_harmless(const char *model, const struct logo *logos, int count)
{
    struct buffer out = stored(model, logos, count);
    ck_assert(is_free_of_real_time(model_find(model), out.bytes, out.length));
    buffer_free(&out);
}

TEST(no_size_dot_or_join_of_logos_spells_a_real_time_command)
{
    struct dot_row *rows = must_allocate(0x410, sizeof *rows);
    assert_harmless("epson-tm-t20ii", &(struct logo){8, 0x410, rows}, 1);
    assert_harmless("epson-tm-t20ii", &(struct logo){8, 0x410 - 11, rows}, 1);
    rows[3].bytes[0] = 0x01; // the last column is DLE, and the next logo is EOT bytes wide
    assert_harmless("jolimark-tp820", (struct logo[]){{8, 8, rows}, {32, 8, rows}}, 2);
    rows[13].bytes[0] = 0x01; // the last column is DLE EOT
    assert_harmless("jolimark-tp820", &(struct logo){8, 16, rows}, 1);
    rows[0] = (struct dot_row){{0x10, 0x14}};
    assert_harmless("epson-tm-t20ii", &(struct logo){16, 1, rows}, 1);
    free(rows);
}

TEST(logos_that_together_overfill_the_memory_are_refused)
{
    const struct model *model = model_find("epson-tm-t88iv");
    struct logo tall = {512, logo_max_rows(model, 512), NULL};
    struct buffer out = {0};
    struct error error;
    ck_assert(!logos_store(&out, model, (struct logo[]){tall, tall}, 2, &error));
    ck_assert_str_eq(error.text, "These logos need 289 KB, and the printer has 256 KB. Store fewer "
                                 "or smaller ones");
}
