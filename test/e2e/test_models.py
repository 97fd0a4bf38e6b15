"""Every model in the table, and unknown printers, through filter, backend and simulator."""

import re

import pytest

from support import MODELS, differing_dots, ink_box, print_through, sheet
from testbed import SOURCE
from testbed.raster import raster
from testbed.simulator import Simulator


def facts_of(model):
    """The model's line in the list of printers, by column."""
    table = [line for line in (SOURCE / "docs/printers.md").read_text().splitlines() if line[:2] == "| "]
    (line,) = [line for line in table if f"`{model}`" in line]
    return {name.strip(): cell.strip() for name, cell in zip(table[0].split("|"), line.split("|"))}


def picture_for(head):
    """Ink at both edges, a staircase across band and stripe boundaries, and a long gap."""
    steps = [(head // 3 + 8 * i, 10 + 7 * i, head // 3 + 8 * i + 32, 17 + 7 * i) for i in range(12)]
    return sheet(head, 271, (0, 0, head, 2), (0, 0, 2, 95), (head - 8, 260, head, 271), *steps)


def assert_printed(paper, picture):
    assert ink_box(paper.dots) == ink_box(picture)
    assert differing_dots(paper.dots.crop((0, 0, *picture.size)), picture) == 0


@pytest.mark.parametrize("model", MODELS)
def test_a_model_prints_the_dots_cuts_opens_its_drawer_and_waits_for_paper(cups, model):
    facts = facts_of(model)
    picture = picture_for(int(facts["Dots"]))
    has_status, drawers = facts["Status"] != "none", min(int(facts["Drawers"]), 1)
    link = "serial" if "serial port" in remark_on(model) else "socket"
    with Simulator(model, link) as printer:
        if has_status:
            printer.control("paper out")
        queue = cups.add_queue(model, printer.uri)
        job = queue.print(raster(picture, dpi=int(facts["dpi"])), "CashDrawer=Drawer1")
        if has_status:
            queue.wait_for_reason("media-empty-error")
            assert job.state() == "processing"
            printer.control("paper ok")
        assert job.wait() == "completed"
        assert "media-empty-error" not in queue.reasons()
        paper = printer.paper()

    assert paper.errors == []
    assert_printed(paper, picture)
    assert len(paper.pulses) == drawers
    if facts["Cut"] == "tear bar":
        assert paper.cuts == [] and paper.totals["clears_tear_bar"]
    else:
        (cut,) = paper.cuts
        assert 0 < cut["row"] - picture.height <= 50


def remark_on(model):
    found = re.search(rf"(?m)^- `{model}`: (.*)", (SOURCE / "docs/printers.md").read_text())
    return found[1] if found else ""


@pytest.mark.parametrize(
    "model, described, flags",
    [
        (
            "generic-80",
            "HeadWidth=512 GraphicsCommand=ESCStar CutCommand=ESCi BeepCommand=ESCB",
            "--dots 512 --graphics stripes --cutter esc-i --buzzer esc-b",
        ),
        (
            "generic-58",
            "HeadWidth=432 CutCommand=GSV1 BeepCommand=ESCParenA",
            "--dots 432 --cutter gs-v --buzzer esc-paren-a",
        ),
        (
            "adam-atp2",
            "HeadWidth=384 GraphicsCommand=GSv0 CutCommand=GSV66 BeepCommand=ESCBEL",
            "--graphics bands --cutter gs-v-feed --buzzer esc-bel",
        ),
    ],
)
def test_an_unknown_printer_can_be_described_with_lpadmin(cups, model, described, flags):
    picture = picture_for(int(re.search(r"\d+", described)[0]))
    settings = {"model": model, "defaults": described.split(), "flags": flags.split()}
    _, paper = print_through(cups, raster(picture), "Buzzer=After", **settings)
    assert_printed(paper, picture)
    assert (len(paper.cuts), len(paper.beeps)) == (1, 1)
