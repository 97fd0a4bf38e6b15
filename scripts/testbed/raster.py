"""Writes CUPS and PWG rasters from Pillow images."""

from __future__ import annotations

import struct
from typing import Any, Mapping

from PIL import ImageChops

HEADER_BYTES = 1796
SPACES = {"w": 0, "rgb": 1, "k": 3, "white": 12, "sgray": 18, "srgb": 19}
_OFFSETS = {
    "x_dpi": 276,
    "y_dpi": 280,
    "copies": 340,
    "width": 372,
    "height": 376,
    "colour_bits": 384,
    "pixel_bits": 388,
    "row_bytes": 392,
    "order": 396,
    "space": 400,
}


def _header(fields: Mapping[str, int], pwg: bool) -> bytes:
    header = bytearray((b"PwgRaster" if pwg else b"").ljust(HEADER_BYTES, b"\0"))
    for name, value in fields.items():
        struct.pack_into(">I", header, _OFFSETS[name], value)
    return bytes(header)


def _compress(row: bytes, pixel_bytes: int) -> bytes:
    """One row as runs of literal pixels, which is valid though it saves nothing."""
    packed = bytearray(b"\0")
    for start in range(0, len(row), 128 * pixel_bytes):
        run = row[start : start + 128 * pixel_bytes]
        packed += bytes([(257 - len(run) // pixel_bytes) % 256]) + run
    return bytes(packed)


def page(image: Any, space: str = "", dpi: int = 203, pwg: bool = False, **forced: int) -> bytes:
    """A page from an image of mode 1, L or RGB. `forced` overrides fields of its header."""
    space = space or {"1": "k", "L": "w", "RGB": "rgb"}[image.mode]
    pixels: bytes = (ImageChops.invert(image) if space in ("k", "white") else image).tobytes()
    bits = {"1": 1, "L": 8, "RGB": 24}[image.mode]
    row_bytes = (image.width * bits + 7) // 8
    fields = {"x_dpi": dpi, "y_dpi": dpi, "width": image.width, "height": image.height}
    fields |= {"colour_bits": min(bits, 8), "pixel_bits": bits, "row_bytes": row_bytes}
    if pwg:
        rows = (pixels[start : start + row_bytes] for start in range(0, len(pixels), row_bytes))
        pixels = b"".join(_compress(row, (bits + 7) // 8) for row in rows)
    return _header({**fields, "space": SPACES[space], **forced}, pwg) + pixels


def raster(*images: Any, pwg: bool = False, **settings: Any) -> bytes:
    """A whole raster. Each of `images` is an image, or the bytes that page() made."""
    pages = (i if isinstance(i, bytes) else page(i, pwg=pwg, **settings) for i in images)
    return (b"RaS2" if pwg else b"RaS3") + b"".join(pages)
