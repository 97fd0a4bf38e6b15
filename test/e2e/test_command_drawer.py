"""The drawer is money: it opens now or never, by command, by print option and by escposctl."""

import contextlib
import time

import pytest

from support_ctl import finish, start
from testbed.simulator import Simulator

WAYS = {
    "command": (b"#CUPS-COMMAND\nOpenDrawer\n",),
    "option": (b"\n", "CashDrawer=Drawer1"),
}


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(
    "model, link, fault, mend",
    [
        ("generic-80", "socket", "paper low", "paper ok"),
        ("epson-tm-t20ii", "socket", "paper out", "paper ok"),
        ("epson-tm-t20ii", "serial", "cover open", "cover closed"),
        ("axiohm-7193", "serial", "paper out", "paper ok"),
        ("axiohm-7193", "serial", "cover open", "cover closed"),
    ],
)
def test_it_opens_once_despite_a_fault_where_the_model_allows(cups, way, model, link, fault, mend):
    with Simulator(model, link) as printer:
        printer.control(fault)
        job = cups.add_queue(model, printer.uri).print(*WAYS[way])
        assert job.wait() == "completed", job.log("EW")
        printer.wait_for("pulse")
        printer.control(mend)
        paper = printer.paper()
    assert (len(paper.pulses), paper.totals["rows"], paper.errors) == (1, 0, [])


@pytest.mark.parametrize("way", WAYS)
def test_it_opens_when_a_fault_is_mended_in_time(cups, way):
    with Simulator() as printer:
        printer.control("cover open")
        queue = cups.add_queue("generic-80", printer.uri)
        job = queue.print(*WAYS[way])
        queue.wait_for_reason("cover-open-error")
        printer.control("cover closed")
        assert job.wait() == "completed"
        assert len(printer.paper().pulses) == 1


def test_after_fifteen_seconds_it_is_cancelled_with_a_message_and_never_opens(cups):
    """One test for all the cases, so that they wait out the same fifteen seconds."""
    faults = [
        ("generic-80", "paper out", "paper ok"),
        ("jolimark-tp820", "cover open", "cover closed"),
        ("epson-tm-t20ii", "power off", "power on"),
    ]
    with contextlib.ExitStack() as stack:

        def stopped_printer(model, fault):
            printer = stack.enter_context(Simulator(model))
            printer.control(fault)
            return printer, cups.add_queue(model, printer.uri)

        cases = [(*stopped_printer(model, fault), mend) for model, fault, mend in faults]
        # These wait behind a receipt, and reach the backend only when the printer is well again.
        late_printer, late_queue = stopped_printer("epson-tm-t20ii", "paper out")
        late_queue.print(b"#CUPS-COMMAND\nPrintSelfTestPage\n")
        late_queue.wait_for_reason("media-empty-error")
        late_jobs = [late_queue.print(*way) for way in WAYS.values()]
        late_tool = start("drawer", late_queue.name, cups=cups)
        tool_printer, tool_queue = stopped_printer("generic-80", "paper out")
        tool = start("drawer", tool_queue.name, cups=cups)

        submitted = time.monotonic()
        jobs = [queue.print(*way) for _, queue, _ in cases for way in WAYS.values()]
        for job in jobs:
            assert job.wait() == "canceled"
            assert "drawer was not opened" in job.message()
        assert time.monotonic() - submitted > 13, "it is given its time"
        for done in (finish(tool), finish(late_tool)):
            assert done.status == 1 and "drawer was not opened" in done.errors

        cases += [(late_printer, late_queue, "paper ok"), (tool_printer, tool_queue, "paper ok")]
        for printer, queue, mend in cases:
            printer.control(mend)
            assert queue.print(b"#CUPS-COMMAND\nFeed 1\n").wait() == "completed"
            assert printer.paper().pulses == []
        assert [job.wait() for job in late_jobs] == ["canceled", "canceled"]
