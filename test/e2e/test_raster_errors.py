"""Bad rasters, bad arguments and cancelling."""

import os
import signal
import subprocess

import pytest

from support import filter_command, ink_size, ppd_of, run_filter, sheet
from testbed import PATIENCE_SECONDS
from testbed.raster import HEADER_BYTES, page, raster
from testbed.simulator import render

PAGE = sheet(576, 600, (0, 0, 100, 600))
VERSION_1_HEADER_BYTES = 420


def only_error(result):
    assert result.status == 1
    (error,) = result.lines("ERROR")
    return error


@pytest.mark.parametrize(
    "fields, cause",
    [
        ({"width": 0}, "0 pixels wide"),
        ({"width": 20_001, "row_bytes": 2501}, "must be 1 to 20000"),
        ({"width": 2**32 - 1}, "must be 1 to 20000"),
        ({"height": 0}, "its height"),
        ({"height": 799_213}, "to 100 m"),
        ({"width": 20_000, "row_bytes": 2500, "height": 100_001}, "2000 million pixels"),
        ({"row_bytes": 71}, "71 bytes a row for 576 pixels"),
        ({"row_bytes": 0}, "bytes a row"),
        ({"row_bytes": 80_001}, "80001 bytes a row"),
        ({"x_dpi": 49}, "49 dpi"),
        ({"y_dpi": 2401}, "2401 dpi"),
        ({"colour_bits": 16, "pixel_bits": 16}, "16 bits a colour"),
        ({"pixel_bits": 0}, "bits a pixel"),
        ({"copies": 10_000}, "10000 copies"),
    ],
)
def test_an_absurd_header_is_refused_by_name_before_the_drawer_opens(fields, cause):
    result = run_filter("rastertoescpos", raster(PAGE, **fields), "CashDrawer=Drawer1")
    assert cause in only_error(result)
    assert result.data == b""


def test_colours_that_we_cannot_read_are_refused():
    cmyk = bytearray(raster(PAGE))
    cmyk[4 + 403] = 6
    assert "colour space 6" in only_error(run_filter("rastertoescpos", bytes(cmyk)))
    planar = raster(PAGE.convert("RGB"), order=2)
    assert "planar" in only_error(run_filter("rastertoescpos", planar))


@pytest.mark.parametrize(
    "document, cause",
    [(b"", "is empty"), (b"%PDF-1.4", "not a CUPS or PWG raster"), (b"RaS3", "has no pages")],
)
def test_what_is_no_raster_is_refused(document, cause):
    assert cause in only_error(run_filter("rastertoescpos", document))


@pytest.mark.parametrize("pwg", [False, True])
def test_a_truncated_page_fails_and_what_was_printed_is_cut_off(pwg):
    whole = raster(PAGE, pwg=pwg)
    half = whole[: (len(whole) + 4 + HEADER_BYTES) // 2]
    result = run_filter("rastertoescpos", half, "CashDrawer=Drawer1", "CashDrawerWhen=After")
    assert "page 1 ends after 300 of its 600 rows" in only_error(result)
    paper = render(result.data)
    assert (paper.errors, paper.pulses, len(paper.cuts)) == ([], [], 1)
    assert ink_size(paper.dots) == (100, 300)


@pytest.mark.parametrize("pwg", [False, True])
@pytest.mark.parametrize("length", [1, 100, HEADER_BYTES - VERSION_1_HEADER_BYTES, HEADER_BYTES - 1])
def test_a_truncated_header_is_not_taken_for_the_end(pwg, length):
    document = raster(PAGE, page(PAGE, pwg=pwg)[:length], pwg=pwg)
    assert "header of page 2" in only_error(run_filter("rastertoescpos", document))


def test_a_version_1_raster_ends_cleanly():
    whole = page(PAGE)
    document = b"RaSt" + whole[:VERSION_1_HEADER_BYTES] + whole[HEADER_BYTES:]
    assert ink_size(run_filter("rastertoescpos", document).paper().dots) == (100, 600)


def test_more_wide_pages_than_can_be_kept_are_refused():
    document = raster(*[page(sheet(600, 1))] * 10_001)
    assert "more than 10000 pages" in only_error(run_filter("rastertoescpos", document))


def test_a_missing_temporary_folder_is_named(tmp_path):
    result = run_filter("rastertoescpos", raster(sheet(600, 1)), env={"TMPDIR": f"{tmp_path}/no"})
    assert f"{tmp_path}/no" in only_error(result)


@pytest.mark.parametrize("copies", [0, 10_000, "two"])
def test_a_bad_number_of_copies_is_refused(copies):
    assert "1 to 9999" in only_error(run_filter("rastertoescpos", raster(PAGE), copies=copies))


@pytest.mark.parametrize(
    "old, new, cause",
    [
        ("*escposModel", "*otherModel", "not one of cups-escpos"),
        ('"generic-80"', '"future-1"', '"future-1"'),
        ("*PPD-Adobe", "*Nonsense", "Line 1 of the PPD"),
    ],
)
def test_a_foreign_ppd_is_refused(tmp_path, old, new, cause):
    ppd = tmp_path / "queue.ppd"
    ppd.write_text(ppd_of("generic-80").read_text().replace(old, new))
    assert cause in only_error(run_filter("rastertoescpos", raster(PAGE), ppd=ppd))


def test_a_backend_that_ends_early_keeps_the_last_word(cups, tmp_path):
    queue = cups.add_queue("generic-80", f"escpos:serial:{tmp_path}/tty?parity=purple")
    more_than_a_pipe_holds = raster(sheet(576, 20_000, (500, 0, 576, 20_000)))
    job = queue.print(more_than_a_pipe_holds)
    cups.wait_until(lambda: any("Printer stopped" in line for line in job.log()), "the backend")
    assert "purple" in job.message()
    assert "purple" in queue.attributes()["printer-state-message"]
    job.cancel()


def start_filter(stdin):
    environment = {**os.environ, "PPD": str(ppd_of("generic-80"))}
    return subprocess.Popen(
        filter_command("rastertoescpos"), stdin=stdin, stdout=subprocess.PIPE, env=environment, bufsize=0
    )


def test_a_cancel_while_writing_stops_between_commands(tmp_path):
    path = tmp_path / "long.ras"
    path.write_bytes(raster(sheet(576, 20_000, (500, 0, 576, 20_000))))
    with path.open("rb") as document, start_filter(document) as process:
        data = b"".join(process.stdout.read(1) for _ in range(100))
        process.send_signal(signal.SIGTERM)
        data += process.stdout.read()
    paper = render(data)
    assert (process.returncode, paper.errors) == (0, [])
    assert ink_size(paper.dots)[1] < 2000


def test_a_cancel_while_waiting_for_input_ends_the_filter():
    with start_filter(subprocess.PIPE) as process:
        process.stdin.write(raster(PAGE)[:-100])
        process.stdout.read(1)
        process.send_signal(signal.SIGTERM)
        assert process.wait(PATIENCE_SECONDS) == 0
