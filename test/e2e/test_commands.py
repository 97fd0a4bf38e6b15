"""commandtoescpos: command files on the simulator's paper, and through cupsd."""

import re
from pathlib import Path

import pytest

from support import ink_box, ppd_of, ppd_with_defaults, print_through, run_filter
from support_ctl import codes_on
from testbed.simulator import Simulator

# One model for each form of GS k.
FORMS = ["generic-58", "jolimark-tp820", "axiohm-7193", "adam-atp2"]

# Type, data, and what a scanner reads. It gives a UPC as the EAN-13 that it stands for.
CODES = [
    ("UPCA", "03600029145", "0036000291452"),
    ("UPCE", "04252614", "0042100005264"),
    ("EAN13", "400638133393", "4006381333931"),
    ("EAN8", "96385074", "96385074"),
    ("CODE39", "A-10 42", "A-10 42"),
    ("ITF", "10421999", "10421999"),
    ("CODABAR", "A40156B", "A40156B"),
    ("CODE128", "No. #{123456", "No. #{123456"),
]


def command_file(*lines):
    return "\n".join(["#CUPS-COMMAND", *lines, ""]).encode()


def run(*lines, options=(), **where):
    return run_filter("commandtoescpos", command_file(*lines), *options, **where)


@pytest.mark.parametrize("model", FORMS)
def test_every_barcode_that_a_model_has_scans(model):
    has = {"CODE39", "ITF", "CODE128"} if model == "adam-atp2" else {kind for kind, _, _ in CODES}
    codes = [code for code in CODES if code[0] in has]
    lines = [f"Barcode {kind} {data}" for kind, data, _ in codes]
    paper = run(*lines, "Cut", model=model).paper()
    assert codes_on(paper) == sorted(read for _, _, read in codes)


@pytest.mark.parametrize("model", ["epson-tm-t20ii", "axiohm-7193"])
def test_data_that_would_spell_real_time_commands_scans_and_does_nothing_else(model):
    texts = ["1620010005", "160401", "A160502", "276100", "290301", "0$0%04", "=#=$;]"]
    paper = run(*(f"Barcode CODE128 {text}" for text in texts), model=model).paper()
    assert codes_on(paper) == sorted(texts)
    assert (paper.pulses, paper.totals["polls"]) == ([], 0)


def test_the_longest_codes_that_are_accepted_fit_the_head():
    codes = {"CODE39": "W" * 10, "ITF": "28" * 10, "CODABAR": f"A{'+' * 11}B", "CODE128": "w" * 14}
    done = run(*(f"Barcode {kind} {data}" for kind, data in codes.items()), model="generic-58")
    assert codes_on(done.paper()) == sorted(codes.values())


@pytest.mark.parametrize(
    "model", [*FORMS, "epson-tm-t20ii", "axiohm-a758", "wincor-nixdorf-th230"]
)
def test_a_model_runs_every_command_that_its_ppd_advertises(model):
    ppd = ppd_of(model).read_text()
    names = re.search(r'\*cupsCommands: "(.*)"', ppd)[1].split()
    if "*DefaultBeepCommand: None" in ppd:
        names.remove("Beep")
    arguments = {"Feed": "Feed 5", "Barcode": "Barcode CODE39 A1"}
    paper = run(*(arguments.get(name, name) for name in names), model=model).paper()
    assert len(paper.pulses) == names.count("OpenDrawer")
    assert len(paper.beeps) == names.count("Beep")
    assert len(paper.named("barcode")) == names.count("Barcode")
    assert ink_box(paper.dots)[2] == paper.dots.width, "the slip's ruler spans the head"
    assert codes_on(paper) == ["12345670", "A1"]


def test_the_self_test_page_is_one_short_slip():
    paper = run("PrintSelfTestPage").paper()
    assert len(paper.receipts) == 1 and paper.totals["length_mm"] < 75


def test_feed_moves_the_paper_by_millimetres():
    paper = run("Feed 40", model="axiohm-7193").paper()
    assert paper.totals["length_mm"] == pytest.approx(40, abs=0.2)


def test_a_queue_that_opens_the_drawer_for_receipts_does_not_for_commands(tmp_path):
    ppd = ppd_with_defaults(tmp_path, "jolimark-tp820", CashDrawer="Both", Buzzer="After")
    paper = run("ReportStatus", "PrintSelfTestPage", "Cut", model="jolimark-tp820", ppd=ppd).paper()
    assert (paper.pulses, paper.beeps) == ([], [])


def test_the_pulse_and_the_cut_follow_the_print_options():
    done = run("OpenDrawer 2", "Cut", options=["CashDrawerPulse=200ms", "CutType=Full"])
    assert done.data.startswith(b"\x1b@\x1bp\x01\x64") and done.data.endswith(b"\x1dVA\0")


def test_an_endless_file_is_refused_without_reading_it_all():
    done = run_filter("commandtoescpos", Path("/dev/zero"))
    assert (done.status, done.data) == (1, b"")
    assert "at most 65536 bytes" in done.lines("ERROR")[0]


def test_lp_takes_a_command_file_and_copies_open_the_drawer_once(cups):
    file = command_file("OpenDrawer", "Barcode EAN8 9638507", "Cut")
    _, paper = print_through(cups, file, model="epson-tm-t20ii", copies=2)
    assert (len(paper.pulses), len(paper.cuts), len(paper.named("barcode"))) == (1, 2, 2)


def test_a_bad_line_fails_its_job_before_the_drawer_opens_and_the_queue_goes_on(cups):
    with Simulator() as printer:
        queue = cups.add_queue("generic-80", printer.uri)
        job = queue.print(command_file("OpenDrawer", "Barcode EAN13 4006381333932"))
        assert job.wait() != "completed"
        assert any("Line 3" in line and "check digit" in line for line in job.log("E"))
        assert printer.paper().pulses == []
        assert queue.print(command_file("OpenDrawer")).wait() == "completed"
        assert len(printer.paper().pulses) == 1


def test_a_report_refreshes_the_queue_and_ends_fault_or_not(cups):
    with Simulator("epson-tm-t20ii") as printer:
        queue = cups.add_queue("epson-tm-t20ii", printer.uri)
        for control, report, reasons in [
            ("paper out", "ReportLevels", {"media-empty-error"}),
            ("paper ok", "ReportStatus", set()),
        ]:
            printer.control(control)
            assert queue.print(command_file(report)).wait() == "completed"
            assert queue.reasons() == reasons
        # cupsd drops offline-report when a job ends, so that shows in the roll's message alone.
        printer.control("power off")
        assert queue.print(command_file("ReportStatus")).wait() == "completed"
        assert "online: no" in queue.attributes()["marker-message"]
        assert printer.totals()["rows"] == 0
