"""What of a text survives translation: its proper names."""

import re
from collections import Counter

from amis_pipeline.core.document import Document
from amis_pipeline.core.text import LOWER, UPPER, fold

_IN_MID_SENTENCE = re.compile(rf"[{LOWER},][ \n'’]([{UPPER}][{LOWER}]{{2,}})")
_SPEAKER = re.compile(rf"(?m)^\W{{0,6}}([{UPPER}]{{4,}})\b")
_IN_LOWER_CASE = re.compile(rf"\b[{LOWER}]{{3,}}")
_SOUNDS = str.maketrans("jykzvw", "iicsuu")
_MOST = 40


def stem(word: str, length: int = 5) -> str:
    """Brings together Iulius and Julio, Thebes and Tebas."""
    spelling = fold(word).replace("ph", "f").replace("h", "").replace("ae", "e").translate(_SOUNDS)
    return re.sub(r"(.)\1", r"\1", spelling)[:length]


def proper_names(document: Document) -> dict[str, int]:
    sample = "\n".join(document.text[start:end] for start, end in document.samples(40, 5000))
    lower = Counter(_IN_LOWER_CASE.findall(sample))
    names: Counter[str] = Counter()
    for word, count in Counter(_IN_MID_SENTENCE.findall(sample) + _SPEAKER.findall(sample)).items():
        if lower[word.lower()] < count:
            names[stem(word)] += count
    return dict(names.most_common(_MOST))
