"""From bytes to text: the one place that knows about encodings."""

import codecs
import re

from amis_pipeline.core import limits
from amis_pipeline.core.errors import InputError
from amis_pipeline.readers.opening.sniff import wide_encoding

_WESTERN = ("cp1252", "mac_roman", "cp850", "iso8859_15")
_SAMPLE = 200_000
_LOWER = "àáâãäçèéêëìíîïñòóôõöùúûüßœæøå"
_UPPER = "ÀÁÂÃÄÇÈÉÊËÌÍÎÏÑÒÓÔÕÖÙÚÛÜŒÆØÅ"
_PLAUSIBLE = re.compile(
    rf"(?<![A-Z]{{2}})[{_LOWER}](?![A-Z])|(?<![a-z])[{_UPPER}]|(?<=\w)’|(?<!\w)[«»“„‘¿¡§¶£©]|[»«”’…°ºª](?![^\W\d])|[—–\xa0]"
)
_MOJIBAKE = re.compile("[ÃÂÅ][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]|â€.")


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "ignore"), error.end


codecs.register_error("amis-windows", _as_windows)


def _plausibility(sample: bytes, encoding: str) -> float:
    """The share of non-ASCII characters that stand where a Western European text would have them."""
    return len(_PLAUSIBLE.findall(sample.decode(encoding, "replace"))) / max(
        1, len(re.findall(rb"[\x80-\xff]", sample))
    )


def _legacy_encoding(data: bytes, declared: str) -> str:
    first = re.search(rb"[\x80-\xff]", data)
    sample = data[max(0, first.start() - 50) if first else 0 :][:_SAMPLE]
    try:
        name = codecs.lookup(declared).name.replace("-", "_")
        # Declarations of Unicode and of Latin-1 are often an editor's default; rarer ones are meant.
        if not name.startswith(("utf", "ascii")) and name not in ("iso8859_1", *_WESTERN):
            data.decode(name)
            return name
    except (LookupError, ValueError):
        pass
    best = max(_WESTERN, key=lambda encoding: _plausibility(sample, encoding))
    is_other_alphabet = len(re.findall(rb"[\x80-\xff]{4}", sample)) * 40 > len(sample)
    if is_other_alphabet or (_plausibility(sample, best) < 0.8 and len(re.findall(rb"[\x80-\xff]", sample)) > 30):
        from charset_normalizer import from_bytes

        if guess := from_bytes(sample).best():
            return guess.encoding
    return best


def _undouble(found: re.Match[str]) -> str:
    try:
        return b"".join(c.encode("latin-1" if c < "\xa0" else "cp1252") for c in found[0]).decode()
    except UnicodeError:
        return found[0]


def decode(data: bytes, declared: str = "") -> str:
    """Valid UTF-8 is taken as UTF-8, whatever the file declares."""
    if len(data) > limits.TEXT_BYTES:
        raise InputError(f"its text is over the limit of {limits.TEXT_BYTES // limits.MEGABYTE} MB")
    if wide := wide_encoding(data):
        return data.decode(wide, "replace").lstrip("\ufeff")
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode().lstrip("\ufeff")
    except UnicodeDecodeError:
        sample = data[: _SAMPLE * 5].decode(errors="replace")
    damaged = sample.count("\ufffd")
    if len(re.findall("[^\0-\x7f]", sample)) - damaged > 2 * damaged:
        return data.decode(errors="amis-windows")  # UTF-8 with a pasted line or a cut end
    return data.decode(_legacy_encoding(data, declared), "replace")


def decode_mended(data: bytes, declared: str = "") -> str:
    """Also mends UTF-8 that was once read as Windows-1252 and saved again ("Ã©" for "é")."""
    text = decode(data, declared)
    return _MOJIBAKE.sub(_undouble, text) if re.search("Ã[©¨ª³¡±\xad\xa0]|â€", text) else text
