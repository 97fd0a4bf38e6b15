"""escposctl and a printer's permanent memory: info reads it, logo and serial-setup write it."""

import re

import pytest
from PIL import Image

from support import coverage, differing_dots, ink_box, inked_runs, run_filter, sheet
from support_ctl import ctl
from testbed import CORPUS
from testbed.simulator import Simulator, render

EPSON = "epson-tm-t20ii"
TP820 = "jolimark-tp820"


@pytest.mark.parametrize("link", ["socket", "usb"])
def test_info_gives_what_the_printer_says(link):
    with Simulator(EPSON, link) as printer:
        info = ctl("info", printer.uri, "--json", printer=printer).json()
        assert printer.paper().errors == []
    assert info == {
        "maker": info["maker"],
        "model": "TM-T20II",
        "serial": "1234567890",
        "firmware": "1.00 SIM",
        "model_id": 32,
        "type_id": 2,
        "version_id": 1,
    }
    assert info["maker"].lower() == "epson"


def test_a_printers_name_cannot_break_the_json_or_reach_the_terminal():
    with Simulator(flags=["--name", 'a"b\\c\x1b[2J']) as printer:
        assert ctl("info", printer.uri, "--json").json()["model"] == 'a"b\\c?[2J'
        assert 'model: a"b\\c?[2J\n' in ctl("info", printer.uri).output


def test_info_reads_the_a758s_tallies_with_read_codes_only(cups):
    with Simulator("axiohm-a758", "serial") as printer:
        queue = cups.add_queue("axiohm-a758", printer.uri)
        ctl("barcode", printer.uri, "--model", "axiohm-a758", "ITF", "12")
        before = len(printer.received())
        info = ctl("info", queue.name, "--json", cups=cups).json()
        codes = b"".join(re.findall(rb"(?s)\x1dI@(.)", printer.received()[before:]))
        assert printer.paper().errors == []
    assert codes == bytes.fromhex("23 27 2B 2F 33 37 83 87 8B 8F 93 97 A3 A7 AB AF B3")
    assert (info["serial"], info["firmware"], info["maker"]) == ("1234567890", "0200", None)
    assert (info["knife_cuts"], info["hours_on"]) == (1, 79)


def test_info_asks_neither_a_model_without_the_command_nor_a_stopped_printer():
    with Simulator(TP820) as printer:
        assert "no known command" in ctl("info", printer.uri, "--model", TP820, status=1).errors
        printer.control("cover open")
        assert "cover is open" in ctl("info", printer.uri, status=1).errors
        printer.control("cover closed")
        assert b"\x1dI" not in printer.received()


def saved(folder, name, image):
    image.save(folder / name)
    return folder / name


def letter_f(width, height, mode="1"):
    """Ink up to every edge, and no two sides alike."""
    boxes = [(0, 0, 8, height), (0, 0, width, 8), (0, 16, width // 2, 24)]
    return sheet(width, height, *boxes, mode=mode)


def printed_logos(printer, model, count):
    """The ink above a test slip for each Logo option, after all that the printer has been sent."""
    slip = b"#CUPS-COMMAND\nPrintSelfTestPage\n"
    options = [f"Logo=Logo{number + 1}" for number in range(count)]
    jobs = [run_filter("commandtoescpos", slip, option, model=model).data for option in options]
    paper = render(printer.received() + b"".join(jobs), model)
    assert paper.errors == []
    for receipt in paper.receipts:
        top, bottom = inked_runs(receipt)[0]
        strip = receipt.crop((0, top, receipt.width, bottom))
        yield strip.crop(ink_box(strip))


@pytest.mark.parametrize("model", [EPSON, TP820])
def test_stored_logos_print_dot_for_dot_by_the_logo_option(cups, tmp_path, model):
    logos = [letter_f(101, 45), letter_f(64, 32, "L"), letter_f(300, 77, "RGB")]
    framed = Image.new("RGB", (400, 100), "white")
    framed.paste(logos[2], (37, 11))
    pictures = {"a.pbm": logos[0], "b.pgm": logos[1], "c.png": framed}
    files = [saved(tmp_path, name, image) for name, image in pictures.items()]
    with Simulator(model) as printer:
        queue = cups.add_queue(model, printer.uri)
        assert "flash memory" in ctl("logo", queue.name, *files, cups=cups).output
        for printed, logo in zip(printed_logos(printer, model, 3), logos, strict=True):
            assert differing_dots(printed, logo) == 0


def test_every_kind_of_pbm_and_pgm_is_read(tmp_path):
    contents = {
        "plain.pbm": b"P1\n# plain\n3 2\n111\n1 0 0",
        "plain.pgm": b"P2 3 2 15 0 0 0 0 15 15\n",
        "deep.pgm": b"P5\n3 2\n65535\n" + b"\0" * 8 + b"\xff" * 4,
    }
    for name, content in contents.items():
        (tmp_path / name).write_bytes(content)
    with Simulator(EPSON) as printer:
        ctl("logo", printer.uri, "--model", EPSON, *(tmp_path / name for name in contents))
        assert printer.received().count(bytes.fromhex("03 00 02 00 31 E0 80")) == 3


@pytest.mark.parametrize(
    "model, pictures",
    [
        (TP820, [("wide.pbm", (1152, 112), (576, 56)), ("tall.jpg", (200, 600), (80, 240))]),
        (EPSON, [("tall.png", (576, 1816), (288, 908))]),
    ],
)
def test_a_logo_shrinks_to_the_models_limits(tmp_path, model, pictures):
    files = [saved(tmp_path, name, letter_f(*size)) for name, size, _ in pictures]
    with Simulator(model) as printer:
        ctl("logo", printer.uri, "--model", model, *files)
        paper = printer.paper()
    assert paper.errors == []
    for logo, (_, _, stored) in zip(paper.named("logo"), pictures, strict=True):
        assert (logo["width"], logo["height"]) == pytest.approx(stored, abs=2)


def test_a_black_logo_is_thinned_where_the_manual_forbids_it(tmp_path):
    file = saved(tmp_path, "logo.pbm", sheet(576, 200, (0, 0, 576, 200)))
    with Simulator(TP820) as printer:
        assert "thinned" in ctl("logo", printer.uri, "--model", TP820, file).output
        (printed,) = printed_logos(printer, TP820, 1)
    assert coverage(printed) == pytest.approx(0.5, abs=0.05)


def test_a_slow_link_shows_progress(tmp_path):
    file = saved(tmp_path, "logo.pbm", letter_f(320, 48))
    with Simulator(EPSON, "serial", ["--baud", "9600", "--modem-lines"]) as printer:
        done = ctl("logo", printer.uri, "--model", EPSON, file, printer=printer)
        printer.wait_for("logo")
    assert re.search(r"Sent \d\d?% of", done.errors) and "Sent 100%" in done.errors


def test_one_bad_picture_stores_none(tmp_path):
    files = [saved(tmp_path, "good.pbm", letter_f(64, 32)), tmp_path / "bad.png"]
    with Simulator(TP820) as printer:
        for content, complaint in [
            (b"P4\n8 2\n\0\0", "blank"),
            (b"P5\n8 2\n255\n\0\0\0", "cut short"),
            (b"P4\n99999999999 1\n", "header"),
            ((CORPUS / "banner.png").read_bytes()[:200], "bad.png"),
            (b"Thank you", "neither a PNG"),
        ]:
            files[1].write_bytes(content)
            assert complaint in ctl("logo", printer.uri, "--model", TP820, *files, status=1).errors
        assert printer.received() == b""


def test_no_logo_is_left_waiting_in_a_printer_that_is_silent_while_open(tmp_path):
    file = saved(tmp_path, "logo.pbm", letter_f(64, 32))
    with Simulator(EPSON, flags=["--silent-while-open"]) as printer:
        printer.control("cover open")
        done = ctl("logo", printer.uri, "--model", EPSON, file, status=1)
        assert "Nothing was stored" in done.errors and "status=off" in done.errors
        printer.control("cover closed")
        assert printer.paper().named("logo") == []


def test_nothing_is_stored_in_an_unknown_unable_or_stopped_printer(tmp_path):
    file = saved(tmp_path, "logo.pbm", letter_f(64, 32))
    with Simulator(TP820) as printer:
        for command, rest in [("logo", [file]), ("serial-setup", ["--baud", "9600"])]:
            assert "--model" in ctl(command, printer.uri, *rest, status=1).errors
            unable = ctl(command, printer.uri, *rest, "--model", "generic-80", status=1)
            assert "no known command" in unable.errors
        assert printer.received() == b""
        printer.control("paper out")
        assert "out of paper" in ctl("logo", printer.uri, "--model", TP820, file, status=1).errors
        printer.control("paper ok")
        assert printer.paper().named("logo") == []


def test_serial_setup_sends_the_manuals_command_and_gives_the_new_uri(cups):
    with Simulator("adam-atp2", "serial") as printer:
        queue = cups.add_queue("adam-atp2", printer.uri)
        for wrong in (["--baud", "19200"], ["--bits", "7"], ["--parity", "mark"], []):
            ctl("serial-setup", queue.name, *wrong, cups=cups, status=2)
        done = ctl("serial-setup", queue.name, "--baud", "38400", "--stop", "2", cups=cups)
        assert printer.received() == bytes.fromhex("1D 28 42 02 00 00 1E")
    assert "?baud=38400+bits=8+parity=none+stop=2+flow=hard'" in done.output
