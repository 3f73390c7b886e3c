"""An EPUB's own table of contents, laid over its text."""

import posixpath
from collections.abc import Iterator
from urllib.parse import unquote

from amis_pipeline.core.errors import InputError
from amis_pipeline.core.structure import Role, Tag
from amis_pipeline.readers.formats.html import parse_html
from amis_pipeline.readers.opening.archives import Archive
from amis_pipeline.readers.opening.xml import Element, decode_markup, text_of
from amis_pipeline.readers.text.assemble import Block

_Entry = tuple[str, str, int]  # address, label, level


def _navigation(page: Element) -> Iterator[_Entry]:
    lists = list(page.iter("nav"))
    for contents in [nav for nav in lists if "toc" in nav.get("epub:type", "").split()][:1] or lists[:1]:
        for link in contents.iter("a"):
            yield link.get("href", ""), text_of(link), sum(1 for _ in link.iterancestors("li"))


def _ncx(root: Element) -> Iterator[_Entry]:
    for point in root.iter("navPoint"):
        level = 1 + sum(1 for _ in point.iterancestors("navPoint"))
        yield point.xpath("string(content/@src)"), text_of(point.find("navLabel")), level


def _entries(archive: Archive, package: Element, folder: str) -> Iterator[_Entry]:
    """From EPUB 3's navigation document or else EPUB 2's NCX, with addresses from the container's root."""
    items = package.findall("manifest/item")
    pages = [item for item in items if "nav" in item.get("properties", "").split()]
    for item in (pages or [item for item in items if "dtbncx" in item.get("media-type", "")])[:1]:
        name = posixpath.normpath(posixpath.join(folder, unquote(item.get("href", ""))))
        listed = _navigation(parse_html(decode_markup(archive.read(name)))) if pages else _ncx(archive.xml(name))
        for address, label, level in listed:
            file, _, fragment = unquote(address).partition("#")
            file = posixpath.normpath(posixpath.join(posixpath.dirname(name), file)) if file else name
            yield f"{file}#{fragment}", label, level


def mark_contents(blocks: list[Block], archive: Archive, package: Element, folder: str) -> list[str]:
    """Tags the blocks that the entries lead to. Returns warnings, since the text can be read without them."""
    by_address: dict[str, Block] = {}
    for block in blocks:
        file = (block.xpath or "").rpartition("#")[0]
        for fragment in ("", *block.ids):
            by_address.setdefault(f"{file}#{fragment}", block)
    try:
        entries = list(_entries(archive, package, folder))
    except InputError as error:
        return [f"its table of contents cannot be read: {error}"]
    for address, label, level in entries:
        if label and address in by_address:
            by_address[address].tags += (Tag(Role.LISTED, level=level, title=label),)
    return []
