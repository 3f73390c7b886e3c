"""Which file shows a page that was read from ALTO, PAGE or hOCR. No reference leads out of the corpus."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.formats.html import parse_html
from amis_pipeline.readers.formats.mets import page_references
from amis_pipeline.readers.opening.disk import file_inside, read_file
from amis_pipeline.readers.opening.sniff import HEAD_BYTES, kind_of_file
from amis_pipeline.readers.opening.xml import decode_markup, parse_xml, text_of

_PICTURED = ("image", "pdf")
_FOLDERS = (".", "..", "img", "images", "../img", "../images", "../jpg", "../jpeg", "../png", "../tif", "../tiff")
_EXTENSIONS = ("jpg", "jpeg", "png", "tif", "tiff", "jp2", "webp", "gif", "pdf")
_HOCR_IMAGE = re.compile(r"""(?:^|;)\s*image\s+(?:"([^"]*)"|'([^']*)'|([^;]*))""")


@dataclass(frozen=True)
class PageFile:
    """Where a page was read from."""

    path: Path
    frame: int  # which page of that file, from 0
    corpus: Path
    mets: Path | None = None


@dataclass(frozen=True)
class Facsimile:
    path: Path
    frame: int
    is_pdf: bool


def _kind(path: Path) -> str | None:
    return kind_of_file(path.name, read_file(path, HEAD_BYTES))


def _hocr_image(title: str) -> str:
    found = _HOCR_IMAGE.search(title)
    return "".join(filter(None, found.groups())) if found else ""


def _named_pictures(path: Path, kind: str | None) -> list[str]:
    """What the file calls the picture of each of its pages."""
    data = read_file(path)
    if kind == "hocr":
        pages = parse_html(decode_markup(data)).xpath("//*[contains(@class, 'ocr_page')]")
        return [_hocr_image(page.get("title", "")) for page in pages]
    root = parse_xml(data)
    of_alto = text_of(root.find(".//sourceImageInformation/fileName"))
    return [page.get("imageFilename", of_alto) for page in root.iter("Page")]


def _listed_in_mets(page: PageFile) -> Iterator[tuple[Path, str]]:
    if page.mets is None:
        return
    for references in page_references(read_file(page.mets)):
        if any(PurePosixPath(reference).name == page.path.name for reference in references):
            yield from ((page.mets.parent, reference) for reference in references)


def _nearby(page: PageFile, name: str) -> Iterator[tuple[Path, str]]:
    """The name is often a path on the machine that did the OCR, and the picture may have been converted since."""
    name = unquote(name).removeprefix("file://").replace("\\", "/").strip()
    named = PurePosixPath(name)
    stems = dict.fromkeys(filter(None, (named.stem, page.path.stem, page.path.name.split(".")[0])))
    names = [named.name] if named.name else []
    for stem in stems:
        for extension in _EXTENSIONS:
            names += [f"{stem}.{extension}", f"{stem}.{extension.upper()}"]
    if name:
        yield page.path.parent, name
    for folder in _FOLDERS:
        yield from ((page.path.parent, f"{folder}/{candidate}") for candidate in names)


def _first_picture(page: PageFile, references: Iterator[tuple[Path, str]], frame: int) -> Facsimile | None:
    for folder, reference in references:
        with suppress(InputError):
            path = file_inside(page.corpus, folder, reference)
            if (kind := _kind(path)) in _PICTURED:
                return Facsimile(path, frame, kind == "pdf")
    return None


def find_facsimile(page: PageFile) -> Facsimile | None:
    kind = _kind(page.path)
    if kind in _PICTURED:
        return Facsimile(page.path, page.frame, kind == "pdf")
    names = _named_pictures(page.path, kind)
    name = names[page.frame] if page.frame < len(names) else ""
    frame = names[: page.frame].count(name)  # pages that name one picture are its frames
    return _first_picture(page, _listed_in_mets(page), frame) or _first_picture(page, _nearby(page, name), frame)
