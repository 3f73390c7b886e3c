"""The identifiers that a file gives itself, by which it is recognised after a rename and an edit."""

from contextlib import suppress

from lxml import etree

from amis_pipeline.core.record import Record
from amis_pipeline.core.text import squeeze

_HEADER_BYTES = 100_000
_XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
_OWN_IDNO = "{*}teiHeader/{*}fileDesc/{*}publicationStmt/{*}idno"


def _of_tei(data: bytes) -> list[str]:
    """A project's own numbers, which mean nothing outside it and so are not facts."""
    parser = etree.XMLParser(recover=True, resolve_entities=False, no_network=True)
    with suppress(etree.LxmlError):
        if (root := etree.fromstring(data[:_HEADER_BYTES], parser)) is not None:
            return [root.get(_XML_ID, ""), *(idno.text or "" for idno in root.iterfind(_OWN_IDNO))]
    return []


def own_ids(record: Record, data: bytes) -> tuple[str, ...]:
    declared = record.values("identifier") + (_of_tei(data) if "tei" in record.source.media_type else [])
    return tuple(sorted(set(map(squeeze, declared)) - {""}))
