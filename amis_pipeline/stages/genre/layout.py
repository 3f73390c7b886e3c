"""Measures of how a text looks, which need no knowledge of its language."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from amis_pipeline.core.text import fold

_WORD = re.compile(r"[^\W\d_]+")
_SENTENCE_END = re.compile(r"[.!?…][\"”»’)]?\s")
_LABEL = re.compile(r"[\W_]{0,2}([^\W\d_][^.:,(\[\n]{1,28})(?:[.:,(\[]|$)")
_SIGNS = {
    "quotes": '"“”«»„',
    "dashes": "—–―",
    "questions": "?",
    "exclamations": "!",
    "commas": ",",
    "stops": ".",
    "colons": ":",
    "semicolons": ";",
    "brackets": "([",
}
_PATTERNS = {
    "years": re.compile(r"1[0-9]{3}\b"),
    "numbers": re.compile(r"[0-9]+"),
    "ellipses": re.compile(r"\.\.\.|…"),
    "note calls": re.compile(r"[\[(][0-9]{1,3}[\])]"),
}
_OPENS_SPEECH = tuple("\"“«„‘'—–―-")
_CLOSES_CLAUSE = tuple('.,;:!?…”»"')
_SHORT_LINE = 25
_VERSE_LINE = 58
_UNWRAPPED_LINE = 100
_RHYME_REACH = 3
_RHYME_LETTERS = 2
_QUANTILES = (0.25, 0.5, 0.9)
_LONG_WORD = 9
_COMMONEST_LABELS = 4
_MAIN_NAMES = 6
_PER_THOUSAND = 1000


def _share(answers: Iterable[bool]) -> float:
    """Its root, because the first few cases tell the most."""
    listed = list(answers)
    return (sum(listed) / max(1, len(listed))) ** 0.5


def rate(count: float, words: int) -> float:
    return float(np.log1p(_PER_THOUSAND * count / max(1, words)))


def _rhymes(lines: list[str]) -> float:
    """How much oftener than by chance a line ends like one of the next few."""
    last_words = [found[-1] for line in lines if (found := _WORD.findall(fold(line[-_SHORT_LINE:])))]

    whole, endings = np.array(last_words, str), np.array([word[-_RHYME_LETTERS:] for word in last_words], str)

    def echoes(distance: int) -> int:
        ends_alike = endings[distance:] == endings[:-distance]
        return int(np.sum(ends_alike & (whole[distance:] != whole[:-distance])))

    near = sum(echoes(distance) for distance in range(1, _RHYME_REACH + 1))
    far = sum(echoes(distance) for distance in range(3 * _RHYME_REACH, 4 * _RHYME_REACH))
    return (near - far) / (len(last_words) + _SHORT_LINE)


def _of_lines(lines: list[str]) -> dict[str, float]:
    full = [line for line in lines if len(line) > _SHORT_LINE] or lines
    lengths = np.sort([len(line) for line in full])
    low, usual, high = (lengths[int(share * len(lengths))] for share in _QUANTILES)
    breaks = [(line, following) for line, following in pairwise(lines) if len(line) > _SHORT_LINE]
    return {
        "usual length": np.log(min(usual, _UNWRAPPED_LINE)),
        "ragged margin": (high - low) / high,
        "short lines": _share(len(line) <= _SHORT_LINE for line in lines),
        "lines as long as a verse": _share(len(line) < _VERSE_LINE for line in full),
        "text in long lines": lengths[lengths > _UNWRAPPED_LINE].sum() / lengths.sum(),
        "lines from lower case": _share(line[0].islower() for line in lines),
        "capitals in mid-sentence": _share(b[0].isupper() for a, b in breaks if a[-1].isalpha() or a[-1] == ","),
        "lines to a comma": _share(line[-1] in ",;" for line in full),
        "lines to a clause's end": _share(line.endswith(_CLOSES_CLAUSE) for line in full),
        "lines in capitals": _share(line.isupper() for line in lines),
        "lines from a number": _share(line[0].isdigit() for line in lines),
        "lines to a number": _share(line[-1].isdigit() for line in lines),
        "rhymes": _rhymes([line for line in lines if not line.isupper()]),
    }


def _of_speeches(lines: list[str], words: int) -> dict[str, float]:
    """A speaker's name opens a line time after time, and so does another's: a refrain is no dialogue."""
    labels = [found[1].strip() for line in lines if (found := _LABEL.match(line)) and found[1][0].isupper()]
    repeats = [count - 1 for _, count in Counter(labels).most_common()] + [0] * _COMMONEST_LABELS
    in_capitals = [count - 1 for label, count in Counter(labels).most_common() if label.isupper()]
    return {
        "repeated labels": rate(sum(repeats), words),
        "second speaker": rate(repeats[1], words),
        "other speakers": rate(sum(repeats[2:_COMMONEST_LABELS]), words),
        "speakers in capitals": rate(sum(in_capitals[1:]), words),
        "lines from a speech mark": rate(sum(line.startswith(_OPENS_SPEECH) for line in lines), words),
    }


def _of_names(found: list[str]) -> dict[str, float]:
    """A novel keeps its people to the end, and a book of tales does not."""
    uses, words = Counter(found), len(found)
    names = [word for word, _ in uses.most_common() if word.istitle() and word[2:] and word.lower() not in uses]
    main_names = names[:_MAIN_NAMES]
    fifths = [set(found[words * fifth // 5 : words * (fifth + 1) // 5]) for fifth in range(5)]
    early, late = fifths[0] | fifths[1], fifths[3] | fifths[4]
    return {
        "names": rate(sum(uses[name] for name in names), words),
        "different names": rate(len(names), words),
        "main names": rate(sum(uses[name] for name in main_names), words),
        "names that last": _share(name in early and name in late for name in main_names),
        "spread of names": _share(name in fifth for name in main_names for fifth in fifths),
    }


def _of_words(text: str, found: list[str]) -> dict[str, float]:
    words = len(found)
    return {
        "sentences": rate(len(_SENTENCE_END.findall(text)), words),
        "long words": rate(sum(len(word) >= _LONG_WORD for word in found), words),
        "words in capitals": rate(sum(len(word) > 1 for word in filter(str.isupper, found)), words),
        "words read": np.log1p(words),
        **{name: rate(sum(map(text.count, signs)), words) for name, signs in _SIGNS.items()},
        **{name: rate(len(pattern.findall(text)), words) for name, pattern in _PATTERNS.items()},
    }


def layout_of(text: str, found: list[str]) -> dict[str, float]:
    """`found` are the text's words. Indents and blank lines are left out, because TEI and OCR do not keep them."""
    text = text.replace("--", "—").replace("_", "")
    lines = [stripped for line in text.split("\n") if (stripped := line.strip())] or ["."]
    return _of_lines(lines) | _of_speeches(lines, len(found)) | _of_names(found) | _of_words(text, found)
