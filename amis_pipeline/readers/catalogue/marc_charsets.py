"""The character sets of ISO 2709 records: UTF-8, MARC-8, ISO 5426, and Latin-1."""

import re
import unicodedata
from collections.abc import Callable

import pymarc

# Both old character sets put an accent before its letter. Latin-1, which records often hold instead, seldom looks so.
_LIKE_MARC_8 = re.compile(
    rb"[\xe0-\xe8\xea][aeinouyAEINOUY]|\xf0[cCsStT]|\xe9[czCSZ]|[\xeb\xec][aeiustIT]|[\x88\x89\xa1-\xc8]"
)
_LIKE_ISO_5426 = re.compile(rb"[\xc1-\xcf][A-Za-z]|\xd0[cCsStT]|[\x88\x89\xa1-\xbf\xfa]")
_ISO_5426_ACCENTS = (
    "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0308\u030a\u0315\u0313\u030b\u031b\u030c\u0327"
)
_ISO_5426 = dict(enumerate(_ISO_5426_ACCENTS, 0xC0)) | dict(
    zip(
        b"\xa1\xa9\xaa\xab\xb9\xba\xbb\xbf\xe1\xe2\xe8\xe9\xea\xf1\xf2\xf5\xf8\xf9\xfa\xfb",
        "¡‘“«’”»¿ÆĐŁØŒæđıłøœß",
        strict=True,
    )
)


def _from_iso_5426(data: bytes) -> str:
    text = data.decode("latin-1").translate(_ISO_5426)
    return unicodedata.normalize("NFC", re.sub("([\u0300-\u036f]+)(.)", r"\2\1", text))


def decoder(chunk: bytes, is_unimarc: bool) -> Callable[[bytes], str]:
    """By the bytes themselves, since what a record declares is often wrong."""
    if b"\x1b" not in chunk and chunk.decode(errors="replace").encode() == chunk:
        return lambda data: data.decode(errors="replace")
    explained = len((_LIKE_ISO_5426 if is_unimarc else _LIKE_MARC_8).findall(chunk))
    if b"\x1b" not in chunk and 2 * explained < len(re.findall(rb"[\x80-\xff]", chunk)):
        return lambda data: data.translate(None, b"\x88\x89\x98").decode("cp1252", "replace")
    return _from_iso_5426 if is_unimarc else lambda data: pymarc.marc8_to_unicode(data, hide_utf8_warnings=True)
