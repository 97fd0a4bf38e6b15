"""The simulator's paper and mechanism, with bytes from the manuals."""

import json
import random
import subprocess

import pytest

from support import differing_dots, ink_box, inked_runs, sheet
from testbed.simulator import PROGRAM, render

EPSON, TP820, A7193, A758, ATP2 = (
    "epson-tm-t20ii",
    "jolimark-tp820",
    "axiohm-7193",
    "axiohm-a758",
    "adam-atp2",
)


def band(rows, width=1, fill=b"\xff", mode=0):
    size = width.to_bytes(2, "little") + rows.to_bytes(2, "little")
    return b"\x1dv0" + bytes([mode]) + size + (fill * width * rows)[: width * rows]


def stripe(columns):
    return b"\x1b*\x21" + columns.to_bytes(2, "little") + b"\xff" * 3 * columns


def clean(data, model="generic-80", flags=()):
    paper = render(data, model, flags)
    assert paper.errors == []
    return paper


def test_a_band_is_rows_with_the_leftmost_dot_in_the_top_bit():
    dots = clean(b"\x1dv0\x00\x02\x00\x02\x00" + b"\x80\x00\x00\x01").dots
    assert differing_dots(dots, sheet(576, 2, (0, 0, 1, 1), (15, 1, 16, 2))) == 0


def test_a_stripe_is_columns_with_the_top_dot_in_the_top_bit():
    dots = clean(b"\x16\x00\x1b*\x21\x02\x00" + b"\x80\x00\x00\x00\x00\x01\n", A7193).dots
    assert differing_dots(dots, sheet(448, 24, (0, 0, 1, 1), (1, 23, 2, 24))) == 0


@pytest.mark.parametrize(
    "model, data, box",
    [
        (TP820, band(3, mode=3), (0, 0, 16, 6)),
        (TP820, b"\x1dL\x40\x00" + band(3), (64, 0, 72, 3)),
        (EPSON, b"\x1dL\x43\x00" + band(3), (64, 0, 72, 3)),
        (EPSON, b"\x1ba\x02" + band(3), (568, 0, 576, 3)),
        (A7193, b"\x1b\\\x14\x00" + stripe(5) + b"\n", (20, 0, 25, 24)),
        (A7193, b"\x1bK\x01\x00\x80\n", (0, 0, 2, 3)),
        (A7193, b"\x1d*\x01\x01" + b"\xff" * 8 + b"\x1d/\x01", (0, 0, 16, 8)),
    ],
)
def test_images_land_where_the_manuals_say(model, data, box):
    assert ink_box(clean(data, model).dots) == box


@pytest.mark.parametrize(
    "model, data, rows",
    [
        (EPSON, b"\x1bJ\x64", 50),
        (EPSON, b"\x1bJ\x01" * 4, 2),
        (EPSON, b"\x1dP\xcb\xcb\x1bJ\x64", 100),
        (TP820, b"\x1bJ\x64", 100),
        (TP820, b"\x1bd\x02", 68),
        (A7193, b"\x1bJ\xb4", 76),
        (A7193, b"\x15\xc8", 200),
        (A7193, b"\n\x16\x0c\x17", 20 + 30),
        (A7193, b"\x14\x03", 60),
        (ATP2, b"\n\x1b3\x28\n", 30 + 40),
        ("generic-80", band(1) + b"\n\n", 1 + 30),
    ],
)
def test_feeds_count_in_each_printers_own_units(model, data, rows):
    assert clean(data, model).dots.height == rows


@pytest.mark.parametrize(
    "model, spacing, runs",
    [
        (A7193, b"", [(0, 24), (26, 50)]),
        (A7193, b"\x16\x00", [(0, 48)]),
        (A7193, b"\x1b3\x01", [(0, 48)]),
        (A758, b"\x16\x00", [(0, 48)]),
        (ATP2, b"", [(0, 24), (30, 54)]),
        (ATP2, b"\x1b3\x18", [(0, 48)]),
        ("wincor-nixdorf-th230", b"\x1b3\x30", [(0, 48)]),
    ],
)
def test_stripes_join_only_with_the_right_spacing(model, spacing, runs):
    assert inked_runs(clean(spacing + (stripe(4) + b"\n") * 2, model).dots) == runs


@pytest.mark.parametrize(
    "model, data, row, kind",
    [
        (TP820, band(10) + b"\x1dVA\x00", 10, "full"),
        (TP820, band(10) + b"\x1dVB\x05", 15, "partial"),
        (A7193, b"\x16\x00" + stripe(1) + b"\n\x15\x6c\x19", 24, "partial"),
        (A758, b"\x15\x64\x1dVA\x00", 100, "partial"),
    ],
)
def test_the_blade_cuts_where_the_paper_has_reached(model, data, row, kind):
    assert [(cut["row"], cut["type"]) for cut in clean(data, model).cuts] == [(row, kind)]


def test_receipts_are_the_pieces_between_the_cuts():
    receipts = clean(band(10) + b"\x1dVB\x00" + band(5) + b"\x1dVB\x00").receipts
    assert [ink_box(receipt) for receipt in receipts] == [(0, 0, 8, 10), (0, 144, 8, 149)]


@pytest.mark.parametrize("blank_rows, clears", [(231, False), (232, True)])
def test_the_log_says_whether_the_last_line_clears_the_tear_bar(blank_rows, clears):
    paper = clean(band(1) + band(blank_rows, fill=b"\0"), "generic-58")
    assert paper.totals["clears_tear_bar"] == clears


def test_pulses_are_logged_with_drawer_and_length():
    paper = clean(b"\x1bp\x00\x32\xfa" + band(3) + b"\x1bp1\x19\x19\x10\x14\x01\x00\x02", EPSON)
    pulses = [(pulse["drawer"], pulse["ms"], pulse["row"]) for pulse in paper.pulses]
    assert pulses == [(1, 100, 0), (2, 50, 3), (1, 200, 3)]


@pytest.mark.parametrize(
    "model, flags, data, count",
    [
        (TP820, [], b"\x07", 1),
        (TP820, [], b"\x1b\x07\x01\x02\x03", 3),
        (TP820, [], b"\x1d\x07\x04\x02\x03", 4),
        (A7193, [], b"\x1b\x07", 1),
        (EPSON, [], b"\x1b(A\x03\x00\x61\x01\x02", 2),
        ("generic-80", ["--buzzer", "esc-b"], b"\x1bB\x03\x02", 3),
    ],
)
def test_each_buzzer_has_its_own_command(model, flags, data, count):
    assert [beep["count"] for beep in clean(data, model, flags).beeps] == [count]


@pytest.mark.parametrize(
    "model, data, kind",
    [
        ("generic-58", b"\x1dV\x00", "unknown-command"),
        ("generic-80", b"\x1dP\xcb\xcb", "unknown-command"),
        (TP820, b"\x1bi", "unknown-command"),
        (TP820, b"\x1dr\x01", "unknown-command"),
        (ATP2, b"\x10\x04\x01", "unknown-command"),
        ("generic-80", band(48), "unreliable"),
        ("generic-80", b"\x1bJ\x10", "unreliable"),
        ("generic-80", b"\x1dL\x08\x00" + band(1), "unreliable"),
        (A7193, b"\x1b$\x08\x00" + stripe(1) + b"\n", "unreliable"),
        ("generic-58", band(1, width=49), "beyond-head"),
        (A7193, stripe(449) + b"\n", "beyond-head"),
        (TP820, band(10) + b"\x1dV\x01", "cut-through-ink"),
        (A7193, b"\x16\x00" + stripe(1) + b"\n\x15\x6b\x1a", "cut-through-ink"),
        (TP820, band(3, fill=b"\x10\x04\x02"), "real-time-in-data"),
        (A7193, b"\x1b*\x21\x01\x00\x00\x1d\x05\n", "real-time-in-data"),
        (TP820, band(3)[:-1], "truncated"),
        (TP820, b"\x1bp\x00", "truncated"),
        (TP820, b"text", "unprinted"),
        (TP820, b"text\x1dV\x01", "mid-line"),
        (TP820, band(161, width=72), "solid-black"),
        (A758, b"\x1dI@\x201234567890", "nvram-write"),
        (A758, b"\x1dI@\x86", "nvram-write"),
        (A758, b"\x1c", "slip"),
        (A758, b"\x15\x80", "bad-argument"),
        (ATP2, b"\x1bp\x01\x32\x32", "bad-argument"),
        (ATP2, b"\x1bp\x00\x32\x31", "bad-argument"),
        (EPSON, band(2304), "bad-argument"),
        (EPSON, b"\x1d8L\xff\xff\xff\xff", "bad-argument"),
    ],
    ids=lambda value: repr(value[:12]) if isinstance(value, bytes) else value,
)
def test_what_a_printer_does_not_allow_is_an_error(model, data, kind):
    assert render(data, model).errors[0]["kind"] == kind


def test_what_is_just_within_those_limits_is_no_error():
    clean(band(160, width=72) + b"\x1bJ\x01" + band(160, width=72), TP820)
    clean(band(2, width=49, fill=b"\xff" * 48 + b"\0"), "generic-58")


def test_a_band_on_an_axiohm_prints_as_text_and_fires_the_knife():
    paper = render(b"\x1dv0\x00\x01\x00\x02\x00\n\x1a", A7193)
    assert paper.errors[0]["message"] == "axiohm-7193 has no command GS v."
    assert paper.text == ["v0"]
    assert len(paper.cuts) == 1


def test_flags_describe_a_printer_that_is_not_in_the_catalogue():
    flags = ["--dots", "512", "--graphics", "stripes", "--cutter", "esc-i"]
    paper = clean(stripe(512) + b"\n\x1bd\x05\x1bi", "generic-58", flags)
    assert (paper.dots.width, len(paper.cuts)) == (512, 1)
    assert render(band(1), "generic-58", flags).errors
    assert render(b"\x1dVB\x00", "generic-80", flags).errors


def test_the_picture_shows_the_paper_with_its_margins_and_what_happened():
    plain = clean(band(8, width=72)).picture
    assert plain.point(lambda level: 255 * (level == 255)).getbbox()[0::2] == (16, 16 + 639)
    marked = clean(b"\x1bp\x00\x32\x32" + band(8, width=72) + b"\x1dVA\x00").picture
    colours = [{colour for _, colour in picture.getcolors()} for picture in (plain, marked)]
    assert len(colours[1] - colours[0]) == 2


def test_the_roll_ends_at_100_metres():
    metre = b"\x1bJ\xc8" * 40
    assert clean(metre * 99, TP820).totals["length_mm"] == pytest.approx(99098, abs=1)
    assert [error["kind"] for error in render(metre * 101, TP820).errors] == ["too-long"]


@pytest.mark.parametrize("model", [EPSON, "generic-58", TP820, A7193, A758, ATP2])
def test_noise_is_reported_and_never_crashes_it(model):
    chance = random.Random(model)
    pieces = [b"\x1b", b"\x1d", b"\x1c", b"\x10", b"\n", b"\x00", b"\x01", b"\x02"]
    noise = b"".join(chance.choice([*pieces, *[chance.randbytes(1)] * 6]) for _ in range(6000))
    assert render(noise, model).errors


def run(*arguments, data=b""):
    return subprocess.run([PROGRAM, *arguments], input=data, capture_output=True)


def test_a_job_with_errors_fails_and_still_leaves_its_picture(tmp_path):
    done = run("--png", tmp_path / "out.png", "--log", tmp_path / "log", "-", data=b"ok\n\x1b\x01")
    assert (done.returncode, done.stdout) == (1, b"")
    assert done.stderr == b"escpos-sim: byte 3: generic-80 has no command ESC SOH.\n"
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")
    assert json.loads((tmp_path / "log").read_text().splitlines()[-1])["errors"] == 1


@pytest.mark.parametrize(
    "arguments, words",
    [
        ([], "Give one FILE"),
        (["--model", "tm-u220", "-"], 'no model "tm-u220"'),
        (["--dots", "0", "-"], "from 8 to 1024"),
        (["--cutter", "axe", "-"], "none|gs-v-feed|gs-v|esc-i"),
        (["--colour", "-"], "--colour is not an option"),
        (["-", "--png"], "--png needs a value"),
        (["--baud", "9600", "-"], "need --serial"),
        (["missing"], "Cannot open missing"),
        (["--png", "/", "-"], "Cannot write /"),
    ],
)
def test_a_bad_command_line_is_explained(arguments, words):
    done = run(*arguments)
    assert done.returncode == 2
    assert words in done.stderr.decode()
