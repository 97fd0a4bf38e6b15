"""Printers that are cruder than the simulator, and share nothing with it."""

import contextlib
import re
import socket
import struct

import pytest

from testbed import PATIENCE_SECONDS
from testbed.backend import OK, DirectQueue
from testbed.simulator import render
from tills import PULSE, receipt, slips

POLL = re.compile(rb"\x10\x04[\x01-\x04]")
CUT = b"\x1dVB"
ALL_IS_WELL = b"\x12"


@contextlib.contextmanager
def started(data):
    """Yields a listening socket with a small buffer, and a job that is on its way to it."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
        server.settimeout(PATIENCE_SECONDS)
        uri = f"escpos:socket://127.0.0.1:{server.getsockname()[1]}"
        with DirectQueue("generic-80", uri) as queue:
            yield server, queue.start(data)


def take(connection, answers, until=lambda received: False, gulp=65536):
    """Reads to the end, or `until`. It knows no command but DLE EOT, and that only if it `answers`."""
    connection.settimeout(PATIENCE_SECONDS)
    received, scanned = bytearray(), 0
    while chunk := connection.recv(gulp):
        received += chunk
        if until(received):
            break
        for poll in list(POLL.finditer(bytes(received), scanned)):
            connection.sendall(ALL_IS_WELL * answers)
            scanned = poll.end()
    return bytes(received)


def test_one_that_knows_only_dle_eot_and_reads_in_sips_gets_the_job_once():
    data = receipt(300, width=576)
    with started(data) as (server, job), server.accept()[0] as connection:
        received = take(connection, answers=True, gulp=64)
        assert job.wait() == OK
    assert slips(render(received), data) == [0]
    assert job.words()["paper"] == "ok" and job.lines("WARNING") == []


@pytest.mark.parametrize("answers", [False, True], ids=["silent", "answers polls"])
def test_one_that_hangs_up_at_the_cut_does_not_get_the_job_again(answers):
    with started(receipt(40)) as (server, job), server.accept()[0] as connection:
        received = take(connection, answers, until=lambda received: CUT in received)
        connection.shutdown(socket.SHUT_WR)
        assert job.wait() == OK
    assert slips(render(received), receipt(40)) == [0] and job.lines("WARNING") == []


@pytest.mark.parametrize("abruptly", [False, True], ids=["hangs up", "resets"])
def test_one_that_goes_in_mid_band_gets_the_receipt_again_and_no_second_pulse(abruptly):
    data = receipt(1500, width=576)
    with started(PULSE + data) as (server, job):
        with server.accept()[0] as connection:
            first = take(connection, True, until=lambda received: len(received) > 30000, gulp=999)
            if abruptly:
                connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
            else:
                connection.shutdown(socket.SHUT_WR)
        with server.accept()[0] as connection:
            second = take(connection, True)
        assert job.wait() == OK
    paper = render(first + second)
    assert slips(paper, data) == ["part", 0] and len(paper.pulses) == 1
