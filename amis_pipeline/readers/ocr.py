"""Reading pictures of pages with Tesseract, if the user has it."""

import shutil
import subprocess
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import TypeVar

from PIL import Image

from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.layout import Page
from amis_pipeline.readers.orientation import read_upright

Scan = Callable[[], Image.Image]  # gives a page in grey when it is needed, so that one at a time is in memory
_Page = TypeVar("_Page")
_MAIN_LANGUAGES = ("fra", "spa", "eng")
_HOW_TO_INSTALL = (
    "it is a scan, and reading scans needs Tesseract. On Debian or Ubuntu: "
    "sudo apt install tesseract-ocr tesseract-ocr-fra tesseract-ocr-spa; on macOS: brew install tesseract tesseract-lang"
)


@cache
def _languages() -> str:
    listed = subprocess.run(["tesseract", "--list-langs"], capture_output=True, text=True, check=False).stdout.split()
    if not (usable := [code for code in _MAIN_LANGUAGES if code in listed]):
        raise InputError(_HOW_TO_INSTALL)
    return "+".join(usable)


def within_budget(pages: Sequence[_Page], budget: int, warnings: list[str]) -> list[_Page]:
    """The front pages, for the title page, and a quarter from the back, for the colophon."""
    if len(pages) <= budget:
        return list(pages)
    back = budget // 4
    warnings.append(f"{budget} of {len(pages)} scanned pages were read; --ocr-pages reads more")
    return [*pages[: budget - back], *pages[len(pages) - back :]]


def recognise(scans: Mapping[int, Scan]) -> dict[int, Page]:
    """Both are by page number."""
    if scans and not shutil.which("tesseract"):
        raise InputError(_HOW_TO_INSTALL)
    pages, turn = {}, 0
    for number, scan in scans.items():
        reading = read_upright(scan(), _languages(), turn)
        pages[number], turn = Page(number, reading.lines, reading.turn), reading.turn
    return pages
