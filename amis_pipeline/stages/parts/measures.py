"""What the text of a division is like."""

import re
from collections import Counter
from collections.abc import Sequence
from statistics import median

from amis_pipeline.core.document import Document
from amis_pipeline.stages.parts.division import Division

_SAMPLE = 2500  # characters
_SAMPLE_FOR_NAMES = 30_000  # characters
_FEWEST_LINES = 4
_SHORT_LINE = 48
_LONGEST_VERSE = 90
_MOSTLY = 0.75
_HYPHENATED = 0.08  # of the lines; a narrow column of prose has more
_SENTENCE_ENDS = '.!?»”"'
_FOLLOWING_LINE = re.compile(r"(?<=[^\n])\n[^\w\n]*([^\W\d_])")  # its first letter
_INITIAL = re.compile(r"[^\W\d_]")
_MID_SENTENCE = re.compile(r"(?<=[^\W\d_]{2} )[^\W\d_]{3,}|(?<=[^\W\d_], )[^\W\d_]{3,}")
_MAIN_NAMES = 3
_FEWEST_USES = 3
_MOST_COMPARED = 40


def _sample(document: Document, division: Division) -> str:
    return document.text[division.body : min(division.end, division.body + _SAMPLE)]


def verse_lines(document: Document, division: Division) -> list[str]:
    return [line.strip() for line in _sample(document, division).split("\n") if _INITIAL.search(line)]


def _is_worded(line: str) -> bool:
    """Whether a line reads as part of a sentence, unlike one of a title page or of a list."""
    words = line.split()
    return sum(word[0].islower() for word in words) >= len(words) / 2 and not words[-1].rstrip(".").isdigit()


def is_display(document: Document, division: Division) -> bool:
    """Whether it holds no running text to speak of."""
    lines = verse_lines(document, division)
    return sum(len(line) for line in lines if _is_worded(line)) <= sum(map(len, lines)) / 2


def _run_on(lines: list[str]) -> bool:
    """With a paragraph to each line, verse differs from dialogue in running on."""
    running_on = [line for line in lines if line[-1] not in _SENTENCE_ENDS]
    return len(running_on) > len(lines) / 2 and max(map(len, lines)) <= _LONGEST_VERSE


def _are_short_and_unbroken(lines: list[str]) -> bool:
    hyphenated = [line for line in lines if line[-1] == "-" and line[-2:-1].isalpha()]
    are_short = sum(len(line) <= _SHORT_LINE for line in lines) >= _MOSTLY * len(lines)
    return are_short and len(hyphenated) <= _HYPHENATED * len(lines)


def is_verse(document: Document, division: Division) -> bool:
    """Verse opens its lines with capitals or keeps them short, and sets them in stanzas."""
    if division.tag and division.tag.values.get("verse"):
        return division.tag.values["verse"] == "yes"
    lines = verse_lines(document, division)
    if len(lines) < _FEWEST_LINES or median(map(len, lines)) > _LONGEST_VERSE:
        return False
    following = _FOLLOWING_LINE.findall(_sample(document, division))
    if len(following) < len(lines) / 2:
        return _run_on(lines)
    return sum(map(str.isupper, following)) >= _MOSTLY * len(following) or _are_short_and_unbroken(lines)


def _names(document: Document, division: Division) -> Counter[str]:
    sample = document.text[division.body : min(division.end, division.body + _SAMPLE_FOR_NAMES)]
    return Counter(word for word in _MID_SENTENCE.findall(sample) if word.istitle())


def share_their_people(document: Document, divisions: Sequence[Division]) -> bool | None:
    """Whether the main names of each recur in its neighbours, as in a novel's chapters. None if they name too few."""
    names = [_names(document, division) for division in divisions[:_MOST_COMPARED]]
    verdicts = []
    for index, own in enumerate(names):
        main = [name for name, uses in own.most_common(_MAIN_NAMES) if uses >= _FEWEST_USES]
        neighbours = [*names[max(0, index - 2) : index], *names[index + 1 : index + 3]]
        if main:
            recurring = [name for name in main if any(other[name] >= _FEWEST_USES for other in neighbours)]
            verdicts.append(len(recurring) >= len(main) / 2)
    return sum(verdicts) > len(verdicts) / 3 if len(verdicts) >= 2 else None
