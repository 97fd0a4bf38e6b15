"""What the end-to-end tests share."""

import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageChops, ImageDraw

from testbed import BUILD, PATIENCE_SECONDS
from testbed.simulator import Simulator, render

MODELS = sorted(ppd.stem for ppd in (BUILD / "ppd").glob("*.ppd"))
MEMORY_CAP_MIB = 512  # of which the sanitizer may hold 256 in freed blocks


def ppd_of(model):
    return BUILD / "ppd" / f"{model}.ppd"


def ppd_with_defaults(folder, model, **defaults):
    """A copy of a model's PPD as lpadmin -o would leave it."""
    text = ppd_of(model).read_text()
    for option, choice in defaults.items():
        text, count = re.subn(rf"(?m)^(\*Default{option}:) .*", rf"\1 {choice}", text)
        assert count == 1
    path = folder / "queue.ppd"
    path.write_text(text)
    return path


@dataclass
class Filtered:
    """What came out of a filter."""

    status: int
    data: bytes
    log: list
    model: str

    def lines(self, kind):
        return [line[len(kind) + 2 :] for line in self.log if line.startswith(kind + ": ")]

    def paper(self, flags=()):
        """Asserts that the filter succeeded and that the simulator finds no fault."""
        assert self.status == 0, self.log
        paper = render(self.data, self.model, flags)
        assert paper.errors == []
        return paper


def filter_command(name, options=(), copies=1):
    return [BUILD / name, "1", "user", "title", str(copies), " ".join(options)]


def run_filter(name, document, *options, model="generic-80", ppd=None, copies=1, env=None):
    """Runs a filter as cupsd would: a Path as its argument, or bytes on its standard input.

    Its time is capped, and in a build with sanitizers its memory too.
    """
    is_file = isinstance(document, Path)
    env = {**os.environ, "PPD": str(ppd or ppd_of(model)), **(env or {})}
    env["ASAN_OPTIONS"] = f"hard_rss_limit_mb={MEMORY_CAP_MIB}:{env.get('ASAN_OPTIONS', '')}"
    done = subprocess.run(
        filter_command(name, options, copies) + ([document] if is_file else []),
        input=b"" if is_file else document,
        env=env,
        capture_output=True,
        timeout=PATIENCE_SECONDS,
    )
    log = done.stderr.decode(errors="replace").splitlines()
    assert not any("Sanitizer" in line or "runtime error" in line for line in log), log
    return Filtered(done.returncode, done.stdout, log, model)


def print_through(
    cups, document, *options, model="generic-80", copies=1, defaults=(), flags=(), raster_only=False
):
    """Prints with lp on a new queue and a new simulated printer. Returns the job and the paper."""
    ppd = cups.raster_only_ppd(model) if raster_only else model
    with Simulator(model, flags=flags) as printer:
        job = cups.add_queue(ppd, printer.uri, *defaults).print(document, *options, copies=copies)
        assert job.wait() == "completed", job.log("EW")
        paper = printer.paper()
    assert paper.errors == []
    return job, paper


def scan(image):
    """The data of each code that zbarimg reads in an image, sorted."""
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        image.save(file.name)
        command = ["zbarimg", "--quiet", "--raw", "--nodbus", file.name]
        return sorted(subprocess.run(command, capture_output=True, text=True).stdout.splitlines())


def ink_box(image):
    """(left, top, right, bottom) of the ink, or None."""
    return ImageChops.invert(image.convert("L")).getbbox()


def ink_size(image):
    left, top, right, bottom = ink_box(image)
    return right - left, bottom - top


def coverage(image, box=None):
    """The share of an area that is ink."""
    area = (image.crop(box) if box else image).convert("L")
    return area.histogram()[0] / (area.width * area.height)


def differing_dots(a, b):
    assert a.size == b.size
    return ImageChops.difference(a.convert("L"), b.convert("L")).histogram()[255]


def sheet(width, height, *boxes, mode="1", ink="black"):
    """A white page with (left, top, right, bottom) boxes of ink, right and bottom left out."""
    image = Image.new(mode, (width, height), "white")
    for left, top, right, bottom in boxes:
        ImageDraw.Draw(image).rectangle((left, top, right - 1, bottom - 1), fill=ink)
    return image


def inked_runs(image):
    """(top, bottom) of each run of rows that have ink."""
    _, rows = ImageChops.invert(image.convert("L")).getprojection()
    return [found.span() for found in re.finditer(b"\1+", bytes(rows))]
