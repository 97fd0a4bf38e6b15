"""Bytes on the wire."""

from __future__ import annotations

from pathlib import Path
from typing import Iterator

from . import Figure, Program, ours, unpack_raster

TARGETS = {
    "receipt": {"epson-tm-t20ii": 31_500, "generic-80": 43_000, "axiohm-a758": None},
    "kitchen": {"epson-tm-t20ii": 5_300, "generic-80": 6_600, "axiohm-a758": None},
    "report": {"epson-tm-t20ii": 600_000, "generic-80": 651_000, "axiohm-a758": None},
}


def measure(scratch: Path, other: Program | None) -> Iterator[Figure]:
    for name, targets in TARGETS.items():
        raster = unpack_raster(name, scratch)
        for model, target in targets.items():
            sent = ours("rastertoescpos", model, "Banding=Compact").run(raster).stdout
            yield Figure(f"{name}, `{model}`", len(sent), at_most=target)
        if other:
            yield Figure(f"{name}, {other.path.name}", len(other.run(raster).stdout))
