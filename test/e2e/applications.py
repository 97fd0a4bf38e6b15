"""PDFs of our own documents from real applications.

Run as a program, it makes them afresh in the folder that it is given. Those in
test/corpus/applications were made in that way.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

CORPUS = Path(__file__).resolve().parent.parent / "corpus"

# Name: what is added to receipt.html, and whether the header and footer are printed.
CHROMIUM = {
    "chromium-letter": ("", False),
    "chromium-letter-header": ("", True),
    "chromium-80mm": ("<style>@page { size: 80mm 297mm; margin: 0 4mm }</style>", False),
    "chromium-80mm-header": ("<style>@page { size: 80mm 150mm; margin: 12mm 4mm }</style>", True),
    "chromium-80x40mm": ("<style>@page { size: 80mm 40mm; margin: 0 4mm }</style>", False),
}
OFFLINE = "--disable-quic --disable-background-networking --disable-component-update --disable-sync"


def run_chromium(scratch, target, style, header):
    page = scratch / "receipt.html"
    page.write_bytes((CORPUS / "receipt.html").read_bytes() + style.encode())
    command = ["chromium", "--headless", "--no-sandbox", "--disable-gpu", "--no-first-run"]
    command += [*OFFLINE.split(), f"--user-data-dir={scratch}/profile", f"--print-to-pdf={target}"]
    command += [] if header else ["--no-pdf-header-footer"]
    subprocess.run([*command, page.as_uri()], check=True, capture_output=True)


def run_libreoffice(scratch, *arguments, env=None):
    command = ["soffice", "--headless", f"-env:UserInstallation={scratch.as_uri()}/office"]
    document = CORPUS / "applications/libreoffice.fodt"
    subprocess.run([*command, *arguments, document], check=True, capture_output=True, env=env)


def make_all(folder):
    with tempfile.TemporaryDirectory() as scratch:
        for name, (style, header) in CHROMIUM.items():
            run_chromium(Path(scratch), folder / f"{name}.pdf", style, header)
        run_libreoffice(Path(scratch), "--convert-to", "pdf", "--outdir", folder)


if __name__ == "__main__":
    make_all(Path(sys.argv[1]).resolve())
