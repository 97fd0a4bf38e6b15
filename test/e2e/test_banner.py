"""bannertoescpos: the test page and job sheets."""

import pytest

from support import ink_size, print_through, run_filter, scan
from testbed import CORPUS

LINUX_TEST_PAGE = b"#PDF-BANNER\nTemplate default-testpage.pdf\nShow printer-name\n"
MAC_TEST_PAGE = b"#CUPS-BANNER\nShow printer-name\nHeader Printer Test Page\n"


@pytest.mark.parametrize("banner, raster_only", [(LINUX_TEST_PAGE, False), (MAC_TEST_PAGE, True)])
def test_the_test_page_is_one_short_slip_that_leaves_the_drawer_shut(cups, banner, raster_only):
    defaults = ["PageSize=80x3000mm", "CashDrawer=Drawer1"]
    _, paper = print_through(cups, banner, defaults=defaults, raster_only=raster_only)
    width, height = ink_size(paper.dots)
    assert width == 576 and height < 800
    assert (scan(paper.picture), len(paper.cuts), paper.pulses) == (["12345670"], 1, [])


def test_a_job_sheet_is_a_few_lines_on_a_slip_of_its_own(cups):
    options = ["job-sheets=secret", "CashDrawer=Drawer1"]
    job, paper = print_through(cups, CORPUS / "stub.pdf", *options)
    assert paper.text[:3] == ["SECRET", f"Job:   {job.number}", "Title: stub.pdf"]
    assert (len(paper.receipts), len(paper.pulses)) == (2, 1)


def test_only_ascii_of_a_banner_reaches_the_printer():
    paper = run_filter("bannertoescpos", "#CUPS-BANNER\nHeader Café \x1bp000\n".encode()).paper()
    assert (paper.text[0], paper.pulses) == ("CAF? ?P000", [])
