"""Small operations on text that every layer needs."""

import hashlib
import re
import unicodedata

_END_OF_CASED_ALPHABETS = 0x2000  # Latin, Greek, Cyrillic, Armenian and Georgian come before it


def _letters_of(category: str) -> str:
    letters = map(chr, range(_END_OF_CASED_ALPHABETS))
    return "".join(letter for letter in letters if unicodedata.category(letter) == category)


# For character classes, as `re` has none for the capitals or the small letters of every alphabet.
UPPER = _letters_of("Lu")
LOWER = _letters_of("Ll")
# The dot of Catalan "l·l" is inside its word.
INNER_DOT = "(?<=[lL])·(?=[lL])"
_INNER_DOT = re.compile(INNER_DOT)
_WORD = re.compile(r"[^\W_]+")
_CONTROLS = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u2060\ufeff\ufffe\uffff\ud800-\udfff]")
_ODD_SPACES = re.compile("[\xa0\u2000-\u200a\u202f]")
_LIGATURES = re.compile("[\ufb00-\ufb06]")
_LINE_END = re.compile("\r+\n|[\r\x0b\x85\u2028]")
_PAGE_END = re.compile("[\x0c\u2029]")


class _FoldTable(dict[int, str]):
    def __missing__(self, code: int) -> str:
        self[code] = unicodedata.normalize("NFD", chr(code))[0].lower()[0]
        return self[code]


_FOLD = _FoldTable({ord("ſ"): "s", ord("’"): "'", ord("‘"): "'", ord("ʼ"): "'"})


def fold(text: str) -> str:
    """Lower case with no accents and no long s. The length is kept, so offsets carry over."""
    return text.translate(_FOLD)


def words(text: str) -> list[str]:
    folded = fold(unicodedata.normalize("NFC", text)).replace("œ", "oe").replace("æ", "ae")
    return _WORD.findall(_INNER_DOT.sub("", folded) if "·" in folded else folded)


def match_key(text: str) -> str:
    """What two spellings of one value have in common."""
    return " ".join(words(text))


def squeeze(text: str) -> str:
    return " ".join(text.split())


def _without_unprintables(text: str) -> str:
    text = _PAGE_END.sub("\n\n", _LINE_END.sub("\n", text))
    return _ODD_SPACES.sub(" ", _CONTROLS.sub("", text))


def clean(text: str) -> str:
    """Composed accents, LF line ends, plain spaces, and nothing that XML cannot hold."""
    # Most texts are clean already, and asking is several times faster than searching.
    if not text.replace("\n", " ").isprintable():
        text = _without_unprintables(text)
    text = _LIGATURES.sub(lambda ligature: unicodedata.normalize("NFKC", ligature[0]), text)
    return unicodedata.normalize("NFC", text.replace("ŀ", "l·").replace("Ŀ", "L·"))


def with_prefix(prefix: str, text: str) -> str:
    """An article or a particle before its word. An elided one takes no space."""
    if not prefix or prefix.endswith(("'", "’")):
        return prefix + text
    return f"{prefix} {text}"


def shorten(text: str, length: int) -> str:
    text = squeeze(text[: length * 4])
    return text if len(text) <= length else text[: length - 1].rsplit(" ", 1)[0] + "…"


def around(text: str, start: int, end: int, reach: int) -> tuple[int, int]:
    """A span widened by whole words, up to `reach` characters each way."""
    left, right = max(0, start - reach), end + reach
    return (text.find(" ", left, start) + 1 or start) if left else 0, max(
        text.rfind(" ", end, right), end
    ) if right < len(text) else len(text)


def capital_share(text: str) -> float:
    """The share of cased letters that are capitals."""
    capitals = sum(map(str.isupper, text))
    return capitals / max(1, capitals + sum(map(str.islower, text)))


def digest(*parts: str, length: int = 12) -> str:
    return hashlib.sha256("\0".join(parts).encode(errors="surrogateescape")).hexdigest()[:length]
