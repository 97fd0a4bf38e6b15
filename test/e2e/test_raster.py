"""What rastertoescpos makes of good rasters, as the simulator prints it."""

import gzip
import random

import pytest
from PIL import Image

from support import coverage, differing_dots, ink_box, ink_size, inked_runs, run_filter, sheet
from testbed import CORPUS
from testbed.raster import page, raster

LINE = 33  # rows between pages: a sixth of an inch


def dots_of(document, *options, **settings):
    return run_filter("rastertoescpos", document, *options, **settings).paper().dots


def random_page(chance, width):
    """Blocks of noise, and of the bytes of real-time commands, among white space."""
    image = Image.new("1", (width, chance.choice([1, 24, 48, 96, 255, 256, 700])), "white")
    image.putpixel((chance.randrange(width), 0), 0)
    for _ in range(chance.randrange(8)):
        size = (8 * chance.randint(1, 60), chance.randint(1, 100))
        alphabet = chance.choice([range(256), b"\x10\x04\x05\x14\x1b\x3d\x1d\x03"])
        block = bytes(255 - byte for byte in chance.choices(alphabet, k=size[0] * size[1] // 8))
        corner = (8 * chance.randrange(width // 8), chance.randrange(image.height))
        image.paste(Image.frombytes("1", size, block), corner)
    return image


HEADS = {
    "generic-80": (576, 203),
    "generic-58": (384, 203),
    "jolimark-tp820": (576, 203),
    "epson-tm-t20ii-42col": (546, 203),
    "axiohm-7193": (448, 152),
    "axiohm-a758": (576, 203),
    "adam-atp2": (384, 203),
}


@pytest.mark.parametrize("banding", ["Smooth", "Compact"])
@pytest.mark.parametrize("model", HEADS)
def test_random_pages_come_back_but_for_the_dots_that_break_real_time_commands(model, banding):
    head, dpi = HEADS[model]
    chance = random.Random(model + banding)
    pages = [random_page(chance, chance.choice([head, head - 1, 341])) for _ in range(12)]
    wanted = Image.new("1", (head, sum(image.height for image in pages)), "white")
    top = 0
    for image in pages:
        wanted.paste(image, (0, top))
        top += image.height

    options = ["TrimBlank=None", f"Banding={banding}"]
    result = run_filter("rastertoescpos", raster(*pages, dpi=dpi), *options, model=model)
    dots = result.paper().dots
    assert ink_box(dots)[3] <= wanted.height
    printed = dots.crop((0, 0, head, wanted.height))
    # Each changed dot is an added one, and is found in the job as a broken real-time command.
    added = round((coverage(printed) - coverage(wanted)) * head * wanted.height)
    broken = [b"\x10\x0c", b"\x10\x07", b"\x10\x1c", b"\x1b\x3f", b"\x1d\x07", b"\x1d\x0c"]
    assert differing_dots(printed, wanted) == added
    assert 0 < added <= sum(result.data.count(pair) for pair in broken)


@pytest.mark.parametrize("pwg", [False, True])
@pytest.mark.parametrize(
    "mode, space",
    [("1", "k"), ("1", "w"), ("1", "sgray"), ("1", "white"), ("L", "k"), ("L", "w")]
    + [("L", "sgray"), ("RGB", "rgb"), ("RGB", "srgb")],
)
def test_every_kind_of_pixel_gives_the_same_dots(mode, space, pwg):
    boxes = [(0, 0, 7, 3), (100, 3, 341, 40)]
    dots = dots_of(raster(sheet(341, 40, *boxes, mode=mode), space=space, pwg=pwg))
    assert differing_dots(dots, sheet(*dots.size, *boxes)) == 0


def test_one_bit_rgb_is_read():
    white_then_black = b"\x77" * 50 + b"\x00" * 50
    header = page(sheet(200, 10), "rgb", pixel_bits=4, row_bytes=100)[:1796]
    assert ink_box(dots_of(raster(header + white_then_black * 10))) == (100, 0, 200, 10)


def test_colours_print_by_their_brightness():
    image = sheet(200, 100, (0, 0, 100, 100), mode="RGB", ink="yellow")
    image.paste("blue", (100, 0, 200, 100))
    dots = dots_of(raster(image), "TrimBlank=None")
    assert coverage(dots, (5, 5, 95, 95)) == pytest.approx(0.11, abs=0.02)
    assert coverage(dots, (105, 5, 195, 95)) == pytest.approx(0.89, abs=0.02)


@pytest.mark.parametrize(
    "choice, runs",
    [
        ("All", [(0, 10), (250, 260), (260 + LINE, 270 + LINE)]),
        ("Ends", [(0, 10), (500, 510), (510 + LINE, 520 + LINE)]),
        ("Bottom", [(100, 110), (600, 610), (690, 700)]),
        ("None", [(100, 110), (600, 610), (980, 990)]),
    ],
)
def test_blank_paper_is_trimmed_as_chosen(choice, runs):
    pages = [sheet(576, 800, (0, 100, 9, 110), (0, 600, 9, 610)), sheet(576, 100)]
    pages.append(sheet(400, 500, (0, 80, 9, 90)))
    paper = run_filter("rastertoescpos", raster(*pages), f"TrimBlank={choice}").paper()
    assert inked_runs(paper.dots) == runs
    bottom_kept = 410 if choice == "None" else 0
    assert [cut["row"] - runs[-1][1] - bottom_kept for cut in paper.cuts] == [24]


def test_a_wide_raster_loses_its_white_sides_and_keeps_one_left_edge():
    first = sheet(1678, 50, (900, 0, 1476, 10))
    second = sheet(1725, 50, (1000, 0, 1100, 10))
    dots = dots_of(raster(first, second))
    wanted = sheet(*dots.size, (0, 0, 576, 10), (100, 10 + LINE, 200, 20 + LINE))
    assert differing_dots(dots, wanted) == 0


def test_ink_that_is_too_wide_shrinks_evenly_and_keeps_its_hairlines():
    frame = sheet(1700, 400, (100, 0, 101, 400), (1251, 0, 1252, 400))
    dots = dots_of(raster(frame))
    assert differing_dots(dots, sheet(*dots.size, (0, 0, 1, 200), (575, 0, 576, 200))) == 0


@pytest.mark.parametrize("x_dpi, y_dpi", [(100, 100), (300, 300), (600, 600), (180, 360)])
def test_another_resolution_keeps_its_physical_size(x_dpi, y_dpi):
    inch = sheet(8 * x_dpi, 2 * y_dpi, (x_dpi, 0, 2 * x_dpi, y_dpi))
    assert ink_size(dots_of(raster(inch, x_dpi=x_dpi, y_dpi=y_dpi))) == (203, 203)


def test_ten_metres_of_receipt_print_whole():
    rows = 80_000
    dots = dots_of(raster(sheet(8, rows, (0, 0, 1, rows))))
    assert inked_runs(dots) == [(0, rows)]


def test_darkest_thickens_strokes_downward_only():
    dots = dots_of(raster(sheet(576, 20, (10, 0, 12, 5))), "Darkness=Darkest")
    assert ink_box(dots) == (10, 0, 12, 6)


def test_the_tp820_thins_black_longer_than_two_centimetres_and_says_so():
    short, long = (0, 0, 576, 150), (0, 160, 576, 400)
    result = run_filter("rastertoescpos", raster(sheet(576, 400, short, long)), model="jolimark-tp820")
    dots = result.paper().dots
    assert (coverage(dots, short), coverage(dots, long)) == (1, 0.5)
    assert "20 mm" in result.lines("WARNING")[0]


@pytest.mark.parametrize(
    "name, with_margins, bands_alone",
    [("receipt", 31_500, 43_000), ("kitchen", 5_300, 6_600), ("report", 600_000, 651_000)],
)
def test_compact_banding_prints_the_same_dots_in_few_bytes(name, with_margins, bands_alone):
    document = gzip.decompress((CORPUS / f"{name}.ras.gz").read_bytes())
    smooth = dots_of(document, "Banding=Smooth")
    for model, most in (("epson-tm-t20ii", with_margins), ("generic-80", bands_alone)):
        result = run_filter("rastertoescpos", document, "Banding=Compact", model=model)
        assert len(result.data) <= most
        box = (0, 0, 576, ink_box(smooth)[3])
        # Real-time commands form at the ends of rows too, and those differ.
        assert differing_dots(result.paper().dots.crop(box), smooth.crop(box)) <= 3


def test_banding_is_compact_on_a_serial_line_and_smooth_elsewhere():
    document = gzip.decompress((CORPUS / "kitchen.ras.gz").read_bytes())
    for uri, banding in (("escpos:serial:/dev/ttyS0", "Compact"), ("escpos:usb://A/B", "Smooth")):
        automatic = run_filter("rastertoescpos", document, env={"DEVICE_URI": uri})
        assert automatic.data == run_filter("rastertoescpos", document, f"Banding={banding}").data
