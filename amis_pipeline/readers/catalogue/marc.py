"""The containers of MARC 21 and UNIMARC: ISO 2709, MARCXML and MarcXchange, and MarcEdit's text."""

import logging
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import pymarc

from amis_pipeline.readers.catalogue import marc21, unimarc
from amis_pipeline.readers.catalogue.description import Description
from amis_pipeline.readers.catalogue.marc_charsets import decoder
from amis_pipeline.readers.catalogue.marc_fields import MarcField, MarcRecord
from amis_pipeline.readers.opening.xml import Element

_END_OF_RECORD = b"\x1d"
_MNEMONIC_LINE = re.compile(r"^=(\w{3})  ?(.*)$", re.MULTILINE)

logging.getLogger("pymarc").addHandler(logging.NullHandler())  # its remarks would go to the user's terminal


def _described(record: MarcRecord) -> Description:
    is_unimarc = bool(record.all("200")) and not record.all("245")
    if not (is_unimarc or record.all("245")):
        return Description(fault="it has no title field (245 or 200), so it is no bibliographic record")
    return (
        Description.of("unimarc", unimarc.entries(record))
        if is_unimarc
        else Description.of("marc21", marc21.entries(record))
    )


def _descriptions(records: Iterable[MarcRecord | str]) -> Iterator[Description]:
    """A string is a fault. A record of holdings belongs to the one before it."""
    merged: list[MarcRecord | str] = []
    for record in records:
        last = merged[-1] if merged else ""
        if (
            isinstance(record, MarcRecord)
            and isinstance(last, MarcRecord)
            and record.all("852")
            and not record.all("245", "200")
        ):
            merged[-1] = MarcRecord(last.leader, (*last.fields, *record.all("852")))
        else:
            merged.append(record)
    return (Description(fault=record) if isinstance(record, str) else _described(record) for record in merged)


def _decoded(raw: Any, decode: Callable[[bytes], str]) -> MarcField:
    """From one of pymarc's fields, whose values are still bytes."""
    if raw.control_field:
        return MarcField(raw.tag, data=decode(raw.data))
    return MarcField(raw.tag, "".join(raw.indicators), tuple((code, decode(value)) for code, value in raw.subfields))


def _unpacked(chunk: bytes) -> MarcRecord | str:
    if chunk[:5].isdigit() and abs(int(chunk[:5]) - len(chunk)) > 1:
        return "the record is cut short, or was saved as text, which changed its length"
    try:
        with warnings.catch_warnings(action="ignore"):
            raw = pymarc.Record(chunk, to_unicode=False)
        decode = decoder(chunk, is_unimarc=not raw.get_fields("245"))
        fields = [_decoded(field, decode) for field in raw.fields]
    except (pymarc.exceptions.PymarcException, ValueError, IndexError) as error:
        return f"it is not sound ISO 2709 ({error})"
    return MarcRecord(str(raw.leader), tuple(fields))


def from_iso_2709(data: bytes) -> Iterator[Description]:
    chunks = (chunk.removeprefix(b"\xef\xbb\xbf").lstrip(b"\r\n\0\x1a ") for chunk in data.split(_END_OF_RECORD))
    return _descriptions(_unpacked(chunk + _END_OF_RECORD) for chunk in chunks if chunk)


def _from_element(element: Element) -> MarcRecord | str:
    if element.get("format", "").lower().startswith("intermarc"):
        return "it is in Intermarc, which is not read; ask the catalogue for UNIMARC"
    fields = [MarcField(field.get("tag", ""), data=field.text or "") for field in element.findall("controlfield")]
    for field in element.findall("datafield"):
        subfields = tuple((subfield.get("code", ""), subfield.text or "") for subfield in field.iter("subfield"))
        fields.append(
            MarcField(field.get("tag", ""), (field.get("ind1") or " ") + (field.get("ind2") or " "), subfields)
        )
    return MarcRecord(element.findtext("leader") or "", tuple(fields))


def from_xml(holder: Element) -> Iterator[Description]:
    return _descriptions(map(_from_element, holder.xpath("descendant-or-self::record[datafield]")))


def _from_lines(text: str) -> MarcRecord:
    leader, fields = "", []
    for tag, content in _MNEMONIC_LINE.findall(text):
        indicators, *subfields = content.split("$")
        if tag == "LDR":
            leader = content.replace("\\", " ")
        elif tag.startswith("00"):
            fields.append(MarcField(tag, data=content.replace("\\", " ")))
        else:
            coded = tuple((piece[:1], piece[1:].replace("{dollar}", "$")) for piece in subfields)
            fields.append(MarcField(tag, indicators.replace("\\", " "), coded))
    return MarcRecord(leader, tuple(fields))


def from_mnemonics(text: str) -> Iterator[Description]:
    return _descriptions(_from_lines(lines) for lines in re.split(r"(?m)^(?==LDR)", text) if lines.strip())
