"""Reading pictures of pages with Tesseract, if the user has it."""

import io
import os
import shutil
import subprocess
from collections.abc import Sequence
from functools import cache
from typing import TypeVar

from PIL import Image

from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.layout import Line
from amis_pipeline.readers.ocr_formats import hocr_pages

_Page = TypeVar("_Page")
_MAIN_LANGUAGES = ("fra", "spa", "eng")
_SECONDS_A_PAGE = 120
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


def recognise(image: Image.Image) -> Sequence[Line]:
    if not shutil.which("tesseract"):
        raise InputError(_HOW_TO_INSTALL)
    picture = io.BytesIO()
    image.convert("L").save(picture, "PPM")
    # Mode 4 (one column, any type size) keeps the lone short lines that a title page is made of.
    command = ["tesseract", "stdin", "stdout", "-l", _languages(), "--psm", "4", "-c", "tessedit_create_hocr=1"]
    try:
        done = subprocess.run(
            command,
            input=picture.getvalue(),
            capture_output=True,
            check=True,
            timeout=_SECONDS_A_PAGE,
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},
        )
    except subprocess.SubprocessError as error:
        raise InputError(f"Tesseract failed on a page: {error}") from None
    return next(hocr_pages(done.stdout), [])
