"""The backend toward the scheduler and the filters."""

import os
import pwd
import re
import signal
import subprocess
from pathlib import Path

import pytest

from testbed import backend
from testbed.backend import CANCEL, FAILED, OK, DirectQueue
from testbed.scheduler import Queue
from testbed.simulator import Simulator
from tills import OFFLINE, PAPER_OUT, PULSE, receipt, slips, till

REPORT = b"#CUPS-COMMAND\nReportStatus\n"


def workers_of(pid):
    return [int(each) for each in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]


def test_the_queue_shows_why_a_job_waits_and_the_state_of_the_roll(cups):
    with Simulator() as printer:
        printer.control("paper out")
        queue = cups.add_queue("generic-80", printer.uri)
        job = queue.print(receipt(100), "raw", copies=2)
        queue.wait_for_reason(PAPER_OUT)
        shown = queue.attributes()
        assert queue.reasons() == {PAPER_OUT} and job.state() == "processing"
        assert shown["printer-state-message"] == "The printer is out of paper."
        assert (shown["marker-names"], shown["marker-levels"]) == (["Paper roll"], [0])
        words = "online: no; paper: out; cover: closed; drawer: high; error: none"
        assert shown["marker-message"] == words

        printer.control("paper low")
        assert job.wait() == "completed"
        assert slips(printer.paper(), receipt(100)) == [0, 0]
    assert queue.reasons() == {"media-low-warning"}
    assert queue.attributes()["marker-levels"] == [10]
    assert job.attributes()["job-media-sheets-completed"] == 2


def test_a_report_ends_at_once_in_a_fault_and_the_next_job_clears_its_reason(cups):
    with Simulator() as printer:
        queue = cups.add_queue("generic-80", printer.uri)
        printer.control("cover open")
        printer.control("drawer open")
        assert queue.print(REPORT).wait() == "completed"
        assert queue.reasons() == {"cover-open-error"}
        assert "cover: open; drawer: low" in queue.attributes()["marker-message"]

        printer.control("power off")
        assert queue.print(REPORT).wait() == "completed"
        assert queue.attributes()["marker-message"].startswith("online: no; paper: unknown")

        for control in ("power on", "cover closed"):
            printer.control(control)
        assert queue.print(receipt(40), "raw").wait() == "completed"
        assert queue.reasons() == set()


def test_a_job_that_was_printed_again_keeps_its_message(cups):
    with Simulator() as printer:
        printer.control("after 1 cuts power cycle")
        job = cups.add_queue("generic-80", printer.uri).print(receipt(40), "raw")
        assert job.wait() == "completed"
    assert "may be a second copy" in job.message()


def test_a_job_cancelled_on_a_stuck_printer_leaves_the_next_one_clean(cups):
    with Simulator() as printer:
        printer.control("after 50 rows paper out")
        queue = cups.add_queue("generic-80", printer.uri)
        stuck = queue.print(receipt(2000, width=576), "raw")
        queue.wait_for_reason(PAPER_OUT)
        stuck.cancel()
        assert stuck.wait() == "canceled"
        following = queue.print(receipt(40), "raw")
        printer.control("paper ok")
        assert following.wait() == "completed"
        assert slips(printer.paper(), receipt(40)) == ["part", 0]


def test_a_job_that_the_scheduler_runs_again_does_not_open_the_drawer_again(cups):
    with Simulator() as printer:
        printer.control("after 50 rows paper out")
        queue = cups.add_queue("generic-80", printer.uri)
        job = queue.print(PULSE + receipt(2000), "raw")
        queue.wait_for_reason(PAPER_OUT)
        cups.run("cupsdisable", queue.name)
        cups.wait_until(lambda: any(line.startswith("PID ") for line in job.log()), "the backend to end")
        printer.control("paper ok")
        cups.run("cupsenable", queue.name)
        assert job.wait() == "completed"
        paper = printer.paper()
    assert slips(paper, receipt(2000)) == ["part", 0] and len(paper.pulses) == 1
    assert "is not sent again" in job.message()


def test_a_held_job_is_remembered_past_many_others_and_gets_the_pulses_that_it_still_lacks():
    with till() as (printer, queue):
        printer.control("after 50 rows paper out")
        held = queue.start(PULSE + receipt(2000) + PULSE)
        held.wait_for_reason(PAPER_OUT)
        held.cancel()
        assert held.wait() == CANCEL
        printer.control("paper ok")
        for _ in range(9):
            queue.print(PULSE + receipt(24))
        assert len(printer.paper().pulses) == 1 + 9
        assert queue.start_again(held).wait() == OK
        assert len(printer.paper().pulses) == 1 + 9 + 1


@pytest.mark.parametrize("fault", ["power off", "paper out"])
def test_a_class_passes_the_job_to_a_printer_that_can_print(cups, fault):
    with Simulator() as one, Simulator() as other:
        queues = [cups.add_queue("generic-80", printer.uri) for printer in (one, other)]
        name = f"class-of-{queues[0].name}"
        for queue in queues:
            cups.run("lpadmin", "-p", queue.name, "-c", name)
            # Known to answer, it is waited for however busy this machine is.
            assert queue.print(REPORT).wait() == "completed"
        cups.run("lpadmin", "-p", name, "-E")
        one.control(fault)
        # The scheduler takes the printers in turn, so one of two jobs tries the wrong one first.
        jobs = [Queue(cups, name).print(receipt(40), "raw") for _ in range(2)]
        assert [job.wait() for job in jobs] == ["completed"] * 2
        assert any("Passing the job" in line for job in jobs for line in job.log())
        one.control("paper ok")
        assert slips(one.paper(), receipt(40)) == []
        assert slips(other.paper(), receipt(40)) == [0, 0]


def test_a_drawer_job_behind_a_stuck_receipt_is_cancelled_with_a_message(cups):
    with Simulator() as printer:
        printer.control("paper out")
        queue = cups.add_queue("generic-80", printer.uri)
        stuck = queue.print(receipt(40), "raw")
        drawer = queue.print(b"#CUPS-COMMAND\nOpenDrawer\n")
        # A second till's drawer job, which is waiting for paper itself, serves as the clock.
        with Simulator() as second:
            second.control("paper out")
            assert cups.add_queue("generic-80", second.uri).print(PULSE, "raw").wait() == "canceled"
        printer.control("paper ok")
        assert (stuck.wait(), drawer.wait()) == ("completed", "canceled")
        assert "The drawer was not opened" in drawer.message()
        assert printer.paper().pulses == []


@pytest.mark.parametrize(
    "parameter, complaint",
    [("flow=fast", "flow=none|soft|hard|dtrdsr"), ("baud=7", "7 is not a baud rate")],
)
def test_a_bad_uri_stops_the_queue_and_says_what_is_right(cups, parameter, complaint):
    queue = cups.add_queue("generic-80", f"escpos:serial:/dev/null?{parameter}")
    job = queue.print(receipt(40), "raw")
    cups.wait_until(lambda: "paused" in queue.reasons(), "the queue to stop")
    assert complaint in queue.attributes()["printer-state-message"]
    assert job.state() == "pending"
    job.cancel()


def test_killing_the_process_that_the_scheduler_knows_does_not_complete_the_job(cups):
    with Simulator() as printer:
        printer.control("paper out")
        queue = cups.add_queue("generic-80", printer.uri)
        job = queue.print(receipt(40), "raw")
        queue.wait_for_reason(PAPER_OUT)
        (started,) = [line for line in job.log() if line.startswith("Started backend")]
        os.kill(int(re.search(r"PID (\d+)", started)[1]), signal.SIGKILL)
        cups.wait_until(lambda: any("signal 9" in line for line in job.log()), "the kill")
        assert job.state() == "processing"
        printer.control("paper ok")
        assert job.wait() == "completed"
        assert slips(printer.paper(), receipt(40)) == [0]


@pytest.mark.parametrize("number, status", [(signal.SIGKILL, FAILED), (signal.SIGTERM, CANCEL)])
def test_a_signal_in_mid_band_fails_the_job_and_the_next_is_clean(number, status):
    with till() as (printer, queue):
        printer.control("after 50 rows paper out")
        job = queue.start(receipt(2000, width=576))
        job.wait_for_reason(PAPER_OUT)
        (worker,) = workers_of(job.pid)
        os.kill(worker, signal.SIGPIPE)
        os.kill(worker, number)
        assert job.wait() == status
        printer.control("link drop")
        printer.control("paper ok")
        queue.print(receipt(40))
        assert slips(printer.paper(), receipt(40)) == ["part", 0]


@pytest.mark.parametrize("link", ["socket", "pty"])
def test_root_is_not_held_while_printing_and_a_signal_to_the_first_process_still_cancels(link):
    with till(link) as (printer, queue):
        printer.control("paper out")
        job = queue.start(receipt(40))
        job.wait_for_reason(PAPER_OUT)
        (worker,) = workers_of(job.pid)
        ids = re.search(r"Uid:(.*)", Path(f"/proc/{worker}/status").read_text())[1].split()
        os.kill(job.pid, signal.SIGTERM)
        assert job.wait() == CANCEL
    user = str(os.getuid() or pwd.getpwnam("lp").pw_uid)
    assert ids[1] == user
    assert link != "socket" or set(ids) == {user}


def test_the_side_channel_is_served():
    with till("usb", "epson-tm-t20ii") as (printer, queue):
        job = queue.start(None)
        job.write(b"\x1b@hello\n")
        assert job.ask(backend.DRAIN_OUTPUT) == (backend.SIDE_OK, b"")
        assert printer.paper().text == ["hello"]
        assert job.ask(backend.GET_BIDI) == (backend.SIDE_OK, b"\x01")
        assert job.ask(backend.GET_CONNECTED) == (backend.SIDE_OK, b"\x01")
        assert b"MDL:TM-T20II;" in job.ask(backend.GET_DEVICE_ID)[1]
        assert job.ask(backend.SOFT_RESET)[0] == backend.SIDE_NOT_IMPLEMENTED
        printer.control("paper low")
        job.wait_for_reason("media-low-warning")
        online_and_low = b"\x11"
        assert job.ask(backend.GET_STATE) == (backend.SIDE_OK, online_and_low)
        job.write(b"", end=True)
        assert job.wait() == OK


@pytest.mark.parametrize("model", ["generic-80", "epson-tm-t20ii"])
def test_the_back_channel_has_the_filters_answers_and_none_of_the_backends(model):
    with till(model=model) as (printer, queue):
        printer.control("paper low")
        job = queue.start(None)
        job.write(receipt(1000, model) + b"\x10\x04\x04")
        assert job.read_back(1) == b"\x1e"
        job.write(b"\x1dr\x01")
        assert job.read_back(1) == b"\x03"
        job.write(receipt(1000, model), end=True)
        assert job.wait() == OK and job.read_back() == b""
        assert len(printer.paper(settle=False).cuts) == 2


def test_an_empty_job_is_quiet_and_does_not_wait_for_a_printer_that_is_off():
    with till() as (printer, queue):
        assert queue.print(b"").lines("INFO") == []
        assert printer.received() == b"\x10\x04\x01\x10\x04\x02\x10\x04\x03\x10\x04\x04"
        printer.control("power off")
        job = queue.print(b"")
    assert job.reasons == {OFFLINE} and job.lines("ERROR") == []


def test_a_raw_queue_has_no_ppd_and_still_gets_status():
    with Simulator() as printer, DirectQueue(None, printer.uri) as queue:
        assert queue.print(receipt(40)).words()["paper"] == "ok"


def test_a_missing_file_and_wrong_arguments_are_explained():
    def run(*arguments):
        env = {**os.environ, "DEVICE_URI": "escpos:parallel:/dev/null"}
        done = subprocess.run([backend.PROGRAM, *arguments], env=env, capture_output=True, text=True)
        assert done.returncode == FAILED
        return done.stderr

    assert "Usage: escpos JOB" in run("1")
    assert "Cannot read /no/such?file" in run("1", "user", "title", "1", "", "/no/such\nfile")
    assert "copies must be" in run("1", "user", "title", "many", "", __file__)


def test_the_scheduler_lists_the_network_scheme(cups):
    assert "network escpos" in cups.run("lpinfo", "--include-schemes", "escpos", "-v").splitlines()
