"""The limits that take a gigabyte of temporary disk to pass."""

import pytest

from support import run_filter, sheet
from testbed.raster import HEADER_BYTES, page, raster


def assert_refused(result, cause):
    assert (result.status, result.data) == (1, b"")
    assert cause in result.lines("ERROR")[0]


@pytest.mark.parametrize("name", ["pdftoescpos", "imagetoescpos"])
def test_a_piped_document_over_a_gibibyte_is_refused(name):
    assert_refused(run_filter(name, bytes(2**30 + 1)), "limit of 1024 MiB")


def test_wide_pages_with_over_a_gibibyte_of_ink_are_refused():
    width, blocks = 128 * 128, 257
    header = page(sheet(width, 1, mode="L"), pwg=True, height=256 * blocks)[:HEADER_BYTES]
    black_block = b"\xff" + b"\x7f\x00" * 128  # 256 rows of 128 runs of 128 pixels
    document = raster(header + black_block * blocks, pwg=True)
    assert_refused(run_filter("rastertoescpos", document), "more than 1024 MiB")
