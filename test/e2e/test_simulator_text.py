"""The simulator's text, codes and logos, with bytes from the manuals."""

import pytest

from support import coverage, differing_dots, ink_box, ink_size, scan, sheet
from test_simulator import A758, A7193, ATP2, EPSON, TP820, clean
from testbed.simulator import render

BLOCK = b"\xdb"  # in code page 437
CENTRED = b"\x1ba\x01"


@pytest.mark.parametrize(
    "model, mode, columns",
    [
        (TP820, b"", 48),
        (A7193, b"", 44),
        (A7193, b"\x1b\x16\x01", 56),
        (A758, b"", 44),
        (ATP2, b"", 32),
    ],
)
def test_a_line_wraps_at_the_printers_columns(model, mode, columns):
    assert clean(mode + b"x" * (columns + 1) + b"\n", model).text == ["x" * columns, "x"]


@pytest.mark.parametrize(
    "model, data, text",
    [
        (EPSON, b"\x9c\x1bt\x10\x80\x1bt\x11\x80", "£€А"),
        (EPSON, b"\x1bt\x01\x98\x95\xb1", "┌─ｱ"),
        (TP820, b"\x1c.\x1bt\x49\xc0", "А"),
        (TP820, b"\xd6\xd0", "中"),
        (A7193, b"\x9b\x1bt\x01\x9b\x1b%\x00\x9b", "¢ø¢"),
        (EPSON, b'"\\\x1bt\x10\x81', '"\\\ufffd'),
    ],
)
def test_bytes_are_read_in_the_code_page_of_the_moment(model, data, text):
    assert clean(data + b"\n", model).text == [text]


@pytest.mark.parametrize(
    "model, data, box",
    [
        (EPSON, b"", (0, 0, 12, 24)),
        (EPSON, b"\x1bM\x01", (0, 0, 9, 17)),
        (EPSON, b"\x1b!\x30", (0, 0, 24, 48)),
        (EPSON, b"\x1d!\x72", (0, 0, 96, 72)),
        (EPSON, b"\x1bV\x01", (0, 0, 24, 12)),
        (EPSON, CENTRED, (282, 0, 294, 24)),
        (EPSON, b"\x1b{\x01", (564, 0, 576, 24)),
        (EPSON, b"\x1dL\x20\x00\x1dW\x40\x00\x1ba\x02", (84, 0, 96, 24)),
        (EPSON, b"\t", (96, 0, 108, 24)),
        (EPSON, b"\x1bD\x02\x05\x00\t\t", (60, 0, 72, 24)),
        (A7193, b"\x1b$\x18\x01", (280, 0, 290, 18)),
        (A7193, b"\x1b\x14\x03", (20, 0, 30, 18)),
        (A7193, b"\x12", (0, 0, 20, 18)),
        (A7193, b"\x12\n", (0, 20, 10, 38)),
        (A7193, b"\x12" + BLOCK + b"\x10\x00", (0, 0, 10, 18)),
    ],
)
def test_size_and_place_follow_the_commands(model, data, box):
    assert ink_box(clean(data + BLOCK + b"\n", model).dots) == box


def test_bold_underline_and_reverse_each_add_ink():
    modes = [b"", b"\x1bE\x01", b"\x1bE\x01\x1b-\x02", b"\x1dB\x01"]
    inks = [coverage(clean(mode + b"Total\n", TP820).dots) for mode in modes]
    assert inks == sorted(set(inks))


def test_a_job_can_define_its_own_characters():
    dots = clean(b"\x1b&\x03AA\x02" + b"\xff\x00\x00" * 2 + b"\x1b%\x01A\n", ATP2).dots
    assert differing_dots(dots, sheet(384, 30, (0, 0, 2, 8))) == 0


@pytest.mark.parametrize(
    "turn, corner",
    [(b"", (0, 0)), (b"\x1bV\x01", (17, 0)), (b"\x1b{\x01", (447, 17)), (b"\x1b\x12", (0, 9))],
)
def test_turning_takes_a_characters_first_dot_to_each_corner(turn, corner):
    dots = clean(b"\x1b&\x03AA\x01\x80\x00\x00\x1b%\x01" + turn + b"A\n", A7193).dots
    assert ink_box(dots) == (*corner, corner[0] + 1, corner[1] + 1)


@pytest.mark.parametrize(
    "model, data, reading",
    [
        (TP820, b"\x1dk\x0003600029145\x00", "0036000291452"),
        (TP820, b"\x1dk\x0104210000526\x00", "0042100005264"),
        (TP820, b"\x1dkB\x0c012345000058", "0012345000058"),
        (TP820, b"\x1dkC\x0d5901234123457", "5901234123457"),
        (TP820, b"\x1dk\x039638507\x00", "96385074"),
        (TP820, b"\x1dk\x04*AB-12*\x00", "AB-12"),
        (TP820, b"\x1dkG\x07A12345B", "A12345B"),
        (ATP2, b"\x1dk\x0512345678\x00", "12345678"),
        (ATP2, b"\x1dkI\x0a{BNo.{C\x0c\x22\x38", "No.123456"),
        (EPSON, b"\x1dkI\x09{AA{Sb{B~", "Ab~"),
        (EPSON, b"\x1dkH\x04Ab-1", "Ab-1"),
        (A7193, b"\x1dkI\x05\x68\x28\x49\x63\x2a", "Hi42"),
        (EPSON, b"\x1d(k\x03\x001C\x05\x1d(k\x08\x001P0hello\x1d(k\x03\x001Q0", "hello"),
    ],
)
def test_codes_scan_from_the_picture(model, data, reading):
    assert scan(clean(data, model).picture) == [reading]


def test_every_digit_pair_of_code_128_scans():
    groups = [bytes(range(first, first + 20)) for first in range(0, 100, 20)]
    job = CENTRED + b"\x1dw\x02" + b"".join(b"\x1dkI\x16{C" + group + b"\n" for group in groups)
    readings = ["".join(f"{pair:02}" for pair in group) for group in groups]
    assert scan(clean(job, EPSON).picture) == readings


def test_a_barcode_has_the_size_that_was_set_and_its_digits_below():
    job = b"\x1dw\x02\x1dh\x28\x1dk\x02590123412345\x00"
    assert ink_size(clean(job, A7193).dots) == (2 * 95, 40)
    assert clean(b"\x1dH\x02" + job, A7193).dots.height == 40 + 18


@pytest.mark.parametrize(
    "model, data, kind",
    [
        (TP820, b"\x1dk\x025901234123450\x00", "bad-barcode"),
        (TP820, b"\x1dk\x02123\x00", "bad-barcode"),
        (TP820, b"\x1dk\x0112345678901\x00", "bad-barcode"),
        (TP820, b"\x1dk\x04lower\x00", "bad-barcode"),
        (TP820, b"\x1dkI\x02AB", "bad-barcode"),
        (A7193, b"\x1dkI\x04{BAB", "bad-barcode"),
        (TP820, b"\x1dk\x051234\x00", "bad-argument"),
        (ATP2, b"\x1dk\x02590123412345\x00", "bad-argument"),
        (ATP2, b"\x1dw\x04", "bad-argument"),
        (ATP2, b"\x1dk\x04" + b"W" * 12 + b"\x00", "beyond-head"),
    ],
)
def test_a_barcode_that_the_printer_cannot_make_is_an_error(model, data, kind):
    paper = render(data, model)
    assert ([error["kind"] for error in paper.errors], ink_box(paper.dots)) == ([kind], None)


def test_fs_q_stores_logos_by_columns_and_they_outlast_a_reset():
    first, second = b"\x01\x00\x01\x00" + bytes(8), b"\x01\x00\x01\x00\xc0" + bytes(7)
    paper = clean(b"\x1cq\x02" + first + second + b"\x1b@\x1cp\x02\x00", TP820)
    assert differing_dots(paper.dots, sheet(576, 8, (0, 0, 1, 2))) == 0
    assert [logo["key"] for logo in paper.named("logo")] == [1, 2]


def test_gs_paren_l_stores_a_logo_by_rows_under_its_key():
    store = b"\x1d(L\x0d\x000C0L1\x01\x08\x00\x02\x001\xc0\x00"
    paper = clean(store + b"\x1b@\x1d(L\x06\x000EL1\x02\x01", EPSON)
    assert differing_dots(paper.dots, sheet(576, 2, (0, 0, 4, 1))) == 0
    assert [logo["key"] for logo in paper.named("logo")] == ["L1"]


def test_gs_paren_l_prints_from_its_buffer():
    job = b"\x1d8L\x0b\x00\x00\x000p0\x01\x011\x08\x00\x01\x00\xf0\x1d(L\x02\x0002"
    assert ink_box(clean(job, EPSON).dots) == (0, 0, 4, 1)


def test_a_logo_beyond_the_limit_is_refused_and_a_missing_one_prints_nothing():
    paper = render(b"\x1cq\x01\x01\x00\x1f\x00" + bytes(8 * 31) + b"\x1cp\x01\x00", TP820)
    kinds = [event["kind"] for event in paper.errors + paper.warnings]
    assert kinds == ["bad-argument", "no-image"]
    assert paper.dots.height == 0


@pytest.mark.parametrize(
    "code, settings",
    [
        (0xDF, (2400, 8, "none", 1)),
        (0x5C, (4800, 8, "even", 2)),
        (0xBB, (9600, 7, "odd", 1)),
        (0x3C, (38400, 7, "even", 2)),
    ],
)
def test_the_atp2_stores_the_line_settings_of_its_table(code, settings):
    [event] = clean(b"\x1d(B\x02\x00\x00" + bytes([code]), ATP2).named("line-settings")
    assert (event["baud"], event["bits"], event["parity"], event["stop"]) == settings
