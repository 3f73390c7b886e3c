"""Labels by which a person recognises a work, a text, an edition, a copy and a file.

None holds the file's name or its checksum: a label must not change with a rename or a corrected letter.
"""

from amis_pipeline.core.fields import FIRST_EDITION
from amis_pipeline.core.languages import UNDETERMINED, language_names
from amis_pipeline.core.record import Record


def _listed(*parts: str) -> str:
    return ", ".join(part for part in parts if part)


def _qualified(title: str, *parts: str) -> str:
    return f"{title} ({_listed(*parts)})"


def _title(record: Record) -> str:
    if title := record.value("title") or record.value("original_title") or record.value("edition_title"):
        return title
    if addressee := record.value("addressee"):
        return _listed(f"Letter to {addressee}", *record.values("author"), record.value("composition_date"))
    return _listed(f"Untitled {record.source.slug}", *record.values("author"))


def _language(code: str) -> str:
    return language_names(code).get("en", code) if code not in ("", UNDETERMINED) else ""


def work_label(record: Record) -> str:
    return record.value("original_title") or _title(record)


def text_label(record: Record) -> str:
    translators = ", ".join(record.values("translator"))
    text = f"{_language(record.value('language'))} text".strip()
    return _qualified(_title(record), text, f"translated by {translators}" if translators else "")


def original_label(record: Record) -> str:
    """Of the text that this one translates or abridges."""
    return _qualified(work_label(record), "original text", _language(record.value("source_language")))


def _volume(record: Record, scope: str = "") -> str:
    volume = record.value("volume", scope)
    return f"vol. {volume}" if len(volume.split()) == 1 else volume


def _imprint(record: Record, scope: str) -> str:
    fields = ("edition_statement", "publication_place", "publisher", "publication_date")
    return _listed(*(record.value(field, scope) for field in fields))


def edition_label(record: Record, scope: str = "") -> str:
    title = record.value("edition_title", scope) or _title(record)
    volume, imprint = _volume(record, scope), _imprint(record, scope)
    if scope == FIRST_EDITION:
        return _qualified(title, "first edition", volume, imprint)
    return _qualified(title, volume, imprint or scope or "edition")


def set_label(record: Record) -> str:
    """Without a date, which may differ from volume to volume."""
    return _qualified(_title(record), "all volumes", record.value("publisher"))


def manuscript_label(record: Record) -> str:
    return _qualified(_title(record), "manuscript", record.value("production_place"), record.value("production_date"))


def copy_label(record: Record) -> str:
    kept_at = _listed(record.value("library"), record.value("shelfmark"))
    return _qualified(_title(record), "copy", _volume(record), kept_at or _imprint(record, ""))


def file_label(record: Record) -> str:
    return _qualified(_title(record), f"{record.source.media_type} file", _volume(record))


def etext_label(record: Record, scope: str) -> str:
    return _qualified(_title(record), "e-text", record.value("file_publisher", scope), record.value("file_date", scope))
