"""What the owner of a Transkribus document typed about it: metadata.xml."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from amis_pipeline.bibliography.people import split_names
from amis_pipeline.readers.catalogue.confidence import LIKELY, UNSURE, WEAK
from amis_pipeline.readers.catalogue.description import FORM, MANUSCRIPT, NATURE, Description, Entry
from amis_pipeline.readers.opening.xml import Element, text_of
from amis_pipeline.readers.text.properties import is_junk

# Its dates are the owner's midnight in UTC, so half a day is added.
_EPOCH = datetime(1970, 1, 1, 12)


def _year(milliseconds: str) -> str:
    try:
        return f"{(_EPOCH + timedelta(milliseconds=int(milliseconds))).year:04}" if int(milliseconds) else ""
    except (ValueError, OverflowError):
        return ""


def _entries(metadata: Element) -> Iterator[Entry]:
    said = {element.tag: text_of(element) for element in metadata}
    is_handwritten = said.get("scriptType") == "HANDWRITTEN"
    yield Entry(NATURE, MANUSCRIPT if is_handwritten else "", "scriptType", LIKELY)
    # The title is the name of an upload, which is often a folder's or a shelfmark.
    if not is_junk(title := said.get("title", "")):
        yield Entry("title", title, "title", WEAK if any(map(str.isdigit, title)) else UNSURE)
    for tag, field in (("author", "author"), ("writer", "scribe")):
        yield from (Entry(field, name, tag, LIKELY) for name in split_names(said.get(tag, "")))
    yield from (Entry("language", name, "language", UNSURE) for name in said.get("language", "").split(","))
    yield Entry(FORM, said.get("genre", ""), "genre", LIKELY)
    years = dict.fromkeys(filter(None, (_year(said.get(f"created{end}Timestamp", "")) for end in ("From", "To"))))
    field = "publication_date" if said.get("scriptType") else "production_date"
    yield Entry(field, "/".join(years), "createdFromTimestamp", UNSURE)


def descriptions(holder: Element) -> Iterator[Description]:
    found = holder.xpath("descendant-or-self::trpDocMetadata | self::trpDoc/md")
    return (Description.of("transkribus", _entries(metadata)) for metadata in found[:1])
