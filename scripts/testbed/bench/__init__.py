"""The benchmark. docs/performance.md gives its method and its figures."""

from __future__ import annotations

import gzip
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping, Sequence

from .. import BUILD, CORPUS


@dataclass(frozen=True)
class Figure:
    what: str
    value: float
    unit: str = ""
    at_most: float | None = None
    at_least: float | None = None

    @property
    def misses(self) -> bool:
        too_high = self.at_most is not None and self.value > self.at_most
        return too_high or (self.at_least is not None and self.value < self.at_least)


@dataclass(frozen=True)
class Program:
    """A filter or a backend, run as cupsd would run it."""

    path: Path
    ppd: Path
    options: str = ""

    def command(self, document: Path) -> list[str]:
        return [str(self.path), "1", "user", "title", "1", self.options, str(document)]

    def environment(self, extra: Mapping[str, str] | None = None) -> dict[str, str]:
        return {"PATH": os.environ["PATH"], "PPD": str(self.ppd), **(extra or {})}

    def run(
        self, document: Path, under: Sequence[str] = (), env: Mapping[str, str] | None = None
    ) -> subprocess.CompletedProcess[bytes]:
        command = [*under, *self.command(document)]
        return subprocess.run(command, env=self.environment(env), capture_output=True, check=True)


def ours(name: str, model: str, options: str = "") -> Program:
    return Program(BUILD / name, BUILD / "ppd" / f"{model}.ppd", options)


def unpack_raster(name: str, scratch: Path) -> Path:
    path = scratch / f"{name}.ras"
    path.write_bytes(gzip.decompress((CORPUS / f"{name}.ras.gz").read_bytes()))
    return path
