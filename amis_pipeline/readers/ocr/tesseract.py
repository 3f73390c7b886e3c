"""Running Tesseract, if the user has it."""

import io
import os
import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from PIL import Image

from amis_pipeline.core.errors import InputError
from amis_pipeline.core.words import each_place, unpack_place
from amis_pipeline.readers.formats.ocr_output import hocr_pages
from amis_pipeline.readers.ocr.installation import tesseract_program
from amis_pipeline.readers.text.layout import PrintedLine

_SECONDS_A_PAGE = 120
_CONFIDENCE_EXPONENT = 3  # one word read at 0.9 outweighs five read at 0.5
_SURE_ORIENTATION = 6
_SCRIPT_ALIASES = {"Hangul": "Korean", "Hiragana": "Japanese", "Katakana": "Japanese"}


@dataclass(frozen=True)
class PageReading:
    """One attempt at a page."""

    lines: Sequence[PrintedLine]
    packs: str  # as Tesseract's -l takes them
    turn: int  # degrees clockwise

    @cached_property
    def _words(self) -> list[tuple[int, float]]:
        """Each one's number of letters and figures, and its confidence."""
        return [
            (sum(map(str.isalnum, word)), unpack_place(place)[1] or 0)
            for line in self.lines
            for word, place in zip(line.text.split(), each_place(line.places), strict=True)
        ]

    @property
    def text(self) -> str:
        return " ".join(line.text for line in self.lines)

    @property
    def letters(self) -> int:
        return sum(letters for letters, _ in self._words)

    @property
    def confidence(self) -> float:
        return sum(letters * confidence for letters, confidence in self._words) / max(1, self.letters)

    @property
    def merit(self) -> float:
        """Roughly, how many letters were read well. It compares two readings of one picture."""
        return sum(letters * confidence**_CONFIDENCE_EXPONENT for letters, confidence in self._words)


def _run(picture: Image.Image, *options: str) -> subprocess.CompletedProcess[bytes]:
    data = io.BytesIO()
    picture.save(data, "PPM")
    try:
        return subprocess.run(
            [tesseract_program() or "tesseract", "stdin", "stdout", *options],
            input=data.getvalue(),
            capture_output=True,
            check=False,
            timeout=_SECONDS_A_PAGE,
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"Tesseract took over {_SECONDS_A_PAGE} s on a page") from None


def turned(picture: Image.Image, turn: int) -> Image.Image:
    return picture.rotate(-turn, expand=True)


def read_picture(picture: Image.Image, packs: str, turn: int) -> PageReading:
    # Mode 4 (one column, any type size) keeps the lone short lines that a title page is made of.
    done = _run(turned(picture, turn), "-l", packs, "--psm", "4", "-c", "tessedit_create_hocr=1")
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().split("\n")[0] or f"status {done.returncode}"
        raise InputError(f"Tesseract failed on a page: {cause}")
    return PageReading(next(hocr_pages(done.stdout), []), packs, turn)


def detect_script(picture: Image.Image) -> tuple[str, int] | None:
    """A page's script and the turn that sets it upright, if Tesseract can tell them."""
    said = _run(picture, "--psm", "0").stdout.decode(errors="replace")
    found = re.search(r"Rotate: (\d+)\s+Orientation confidence: ([\d.]+)\s+Script: (\w+)", said)
    # Its confidence in the script is low even when it is right; that in the orientation tells print from noise.
    if not found or float(found[2]) < _SURE_ORIENTATION:
        return None
    return _SCRIPT_ALIASES.get(found[3], found[3]), int(found[1])
