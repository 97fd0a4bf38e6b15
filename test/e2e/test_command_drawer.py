"""The drawer is money: it opens now or never, by command, by print option and by escposctl."""

import time

import pytest

from support_ctl import finish, start
from testbed.simulator import Simulator

BY_COMMAND = (b"#CUPS-COMMAND\nOpenDrawer\n",)
BY_OPTION = (b"\n", "CashDrawer=Drawer1")


@pytest.mark.parametrize("model, link", [("epson-tm-t20ii", "socket"), ("axiohm-7193", "serial")])
def test_it_opens_once_despite_a_fault_where_the_model_allows(cups, model, link):
    cases = [(BY_COMMAND, "paper out", "paper ok"), (BY_OPTION, "cover open", "cover closed")]
    with Simulator(model, link) as printer:
        queue = cups.add_queue(model, printer.uri)
        for count, (way, fault, mend) in enumerate(cases, 1):
            printer.control(fault)
            job = queue.print(*way)
            assert job.wait() == "completed", job.log("EW")
            printer.wait_for("pulse", count)
            printer.control(mend)
        paper = printer.paper()
    assert (len(paper.pulses), paper.totals["rows"], paper.errors) == (2, 0, [])


def test_it_opens_when_a_fault_is_mended_in_time(cups):
    with Simulator() as printer:
        printer.control("cover open")
        queue = cups.add_queue("generic-80", printer.uri)
        job = queue.print(*BY_COMMAND)
        queue.wait_for_reason("cover-open-error")
        printer.control("cover closed")
        assert job.wait() == "completed"
        assert len(printer.paper().pulses) == 1


def test_after_fifteen_seconds_it_is_cancelled_with_a_message_and_never_opens(cups):
    """One test for all the cases, so that they wait out the same fifteen seconds."""
    with Simulator() as idle, Simulator() as busy:
        idle_queue, busy_queue = (cups.add_queue("generic-80", each.uri) for each in (idle, busy))
        idle.control("cover open")
        busy.control("paper out")
        busy_queue.print(b"#CUPS-COMMAND\nFeed 1\n")
        busy_queue.wait_for_reason("media-empty-error")

        submitted = time.monotonic()
        job = idle_queue.print(*BY_OPTION)
        tools = [start("drawer", queue.name, cups=cups) for queue in (idle_queue, busy_queue)]
        assert job.wait() == "canceled" and "drawer was not opened" in job.message()
        assert time.monotonic() - submitted > 13, "it is given its time"
        for done in map(finish, tools):
            assert done.status == 1 and "drawer was not opened" in done.errors

        idle.control("cover closed")
        busy.control("paper ok")
        for printer, queue in [(idle, idle_queue), (busy, busy_queue)]:
            assert queue.print(b"#CUPS-COMMAND\nFeed 1\n").wait() == "completed"
            assert printer.paper().pulses == []
