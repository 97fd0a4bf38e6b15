"""A private CUPS and a simulated printer, for the demo, the tests and the benchmark."""

import os
import signal
import sys
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ESCPOS_BUILD", SOURCE / "build" / "checked"))
CORPUS = SOURCE / "test" / "corpus"

# Waits end on an event. This only bounds one whose event never comes.
PATIENCE_SECONDS = 120.0


def clean_up_on_signals() -> None:
    """Makes them end the program through its `with` blocks, which stop what it started."""
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda caught, _: sys.exit(128 + caught))
