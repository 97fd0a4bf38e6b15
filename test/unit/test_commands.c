// The expected bytes are from each printer's manual.
#include "language/commands.h"
#include "test/unit/unit.h"

static struct buffer out;

TEST(a_receipt_begins_with_only_the_settings_that_its_model_has)
{
    command_begin_receipt(&out, model_find("generic-80"));
    assert_bytes(&out, "1B 40");
    command_begin_receipt(&out, model_find("jolimark-tp820"));
    assert_bytes(&out, "1B 40 1D 50 CB CB");
    command_begin_receipt(&out, model_find("epson-tm-t88v"));
    assert_bytes(&out, "1B 40 1D 50 B4 B4");
    command_begin_receipt(&out, model_find("axiohm-7193"));
    assert_bytes(&out, "1B 40 16 00");
    command_begin_receipt(&out, model_find("adam-atp2"));
    assert_bytes(&out, "1B 40 1B 33 18");
    command_begin_receipt(&out, model_find("wincor-nixdorf-th230"));
    assert_bytes(&out, "1B 40 1B 33 30");
}

TEST(a_long_feed_is_split_at_the_limit_of_the_model)
{
    command_feed(&out, model_find("jolimark-tp820"), 300);
    assert_bytes(&out, "1B 4A FF 1B 4A 2D");
    command_feed(&out, model_find("axiohm-7193"), 300);
    assert_bytes(&out, "15 FF 15 2D");
    command_feed(&out, model_find("axiohm-a758"), 300);
    assert_bytes(&out, "15 7F 15 7F 15 2E");
}

TEST(an_unknown_printer_is_fed_with_a_blank_band_one_byte_wide)
{
    command_feed(&out, model_find("generic-58"), 3);
    assert_bytes(&out, "1D 76 30 00 01 00 03 00 00 00 00");
}

TEST(a_blank_band_is_never_48_rows_high)
{
    command_feed(&out, model_find("generic-58"), 48);
    ck_assert_uint_eq(out.length, 8 + 47 + 8 + 1);
    ck_assert_uint_eq(out.bytes[6], 47);
    buffer_free(&out);
}

TEST(a_printer_that_feeds_to_its_blade_gets_only_a_margin_before_the_cut)
{
    command_cut(&out, model_find("jolimark-tp820"), CUT_PARTIAL, 0);
    assert_bytes(&out, "1B 4A 18 1D 56 42 00");
    command_cut(&out, model_find("jolimark-tp820"), CUT_FULL, 40);
    assert_bytes(&out, "1B 4A 40 1D 56 41 00");
}

TEST(the_7193_is_fed_past_its_blade_108_rows_on)
{
    command_cut(&out, model_find("axiohm-7193"), CUT_PARTIAL, 0);
    assert_bytes(&out, "15 7E 1B 6D");
}

TEST(a_cut_that_the_model_lacks_becomes_the_one_that_it_has)
{
    command_cut(&out, model_find("epson-tm-t70"), CUT_FULL, 0);
    assert_bytes(&out, "1B 4A 16 1D 56 42 00");
}

TEST(without_a_cutter_a_cut_is_a_feed_past_the_tear_bar)
{
    command_cut(&out, model_find("adam-atp2"), CUT_FULL, 0);
    assert_bytes(&out, "1B 4A F0");
}

TEST(a_pulse_counts_two_milliseconds_and_rests_at_least_as_long)
{
    command_pulse(&out, model_find("axiohm-7193"), 1, 100);
    assert_bytes(&out, "1B 70 00 32 FA");
    command_pulse(&out, model_find("axiohm-7193"), 2, 500);
    assert_bytes(&out, "1B 70 01 FA FA");
}

TEST(a_drawer_that_the_model_lacks_gets_no_pulse)
{
    command_pulse(&out, model_find("adam-atp2"), 2, 100);
    assert_bytes(&out, "");
}

TEST(each_buzzer_has_its_own_command)
{
    command_beep(&out, model_find("jolimark-tp820"));
    assert_bytes(&out, "1B 07 02 01 01");
    command_beep(&out, model_find("axiohm-7193"));
    assert_bytes(&out, "1B 07");
    command_beep(&out, model_find("epson-tm-t20ii"));
    assert_bytes(&out, "1B 28 41 03 00 61 01 01");
    command_beep(&out, model_find("generic-80"));
    assert_bytes(&out, "");
}

TEST(a_stored_logo_is_centred_and_the_alignment_put_back)
{
    command_print_logo(&out, model_find("jolimark-tp820"), 2);
    assert_bytes(&out, "1B 61 01 1C 70 02 00 1B 61 00");
    command_print_logo(&out, model_find("epson-tm-t20ii"), 2);
    assert_bytes(&out, "1B 61 01 1D 28 4C 06 00 30 45 4C 32 01 01 1B 61 00");
}
