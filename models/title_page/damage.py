"""What scanners and OCR do to a page, imitated. typeset.py has Tesseract do it for real."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from random import Random

from example import Answer, Edit, Example, edited
from rapidfuzz.distance import Levenshtein

from amis_pipeline.core.text import match_key

LOOKS_LIKE = {
    "A": "Â À \\ 4 X", "B": "R E 8 D", "C": "G O ( L", "D": "O I) B 1)", "E": "F B Ë É K L", "F": "E P r", "G": "C O 6",
    "H": "II N Il K", "I": "l 1 T ! J Ï i", "J": "I T ]", "L": "I l, I. E", "M": "IM AI N H Al", "N": "IN X \\ M K", "O": "0 Q C ()",
    "P": "F I' T", "R": "K B H U Il n", "S": "8 5 $ s", "T": "I 7 Ï r", "U": "O II V D Ü", "V": "Y U \\ v", "Y": "V T",
    "É": "E Ê Ë", "a": "à n s o", "b": "h 6", "c": "e o", "d": "cl à", "e": "c o é", "f": "l t", "h": "b li", "i": "l î 1 t",
    "l": "1 I i !", "m": "rn in ni", "n": "u ii ri", "o": "0 c e", "r": "t i", "s": "a 8 f", "t": "l i r", "u": "n ii", "é": "e è ë",
    "ſ": "f l s", "1": "I l i", "0": "O o", "5": "S 3", "8": "S 3", ".": ", * -", ",": ". ; >", "'": "’ * 1",
}  # fmt: skip
SPECKS = ".,'-*^~■•|\\/:;»«_¬<>"
NOISE_LETTERS = "iIl1eEaAsSrtnoOfjvVwWmM3248"
LEGIBLE = 0.7  # likeness to the true value
MOST_DAMAGED = 4000  # characters; the tagger seldom reads further
DISPLAY_LINE = re.compile(r"^[^a-z\n]{4,32}$", re.MULTILINE)


def noise_line(random: Random) -> str:
    signs = NOISE_LETTERS + SPECKS * random.randint(0, 2)
    words = (
        "".join(random.choices(signs, k=random.choice((1, 1, 2, 2, 3, 5, 8)))) for _ in range(random.randint(1, 4))
    )
    return " ".join(words)


def noise_page(random: Random) -> str:
    return random.choice(("\n", "\n\n")).join(noise_line(random) for _ in range(random.choice((1, 2, 4, 10, 25))))


def _slip(letter: str, random: Random) -> str:
    kind = random.random()
    if letter == "\n":
        return f"\n{noise_line(random)}\n" if kind < 0.6 else f" {random.choice(SPECKS)}\n"
    if letter == " ":
        return "" if kind < 0.4 else f" {random.choice(SPECKS)} "
    if kind < 0.62 and letter in LOOKS_LIKE:
        return random.choice(LOOKS_LIKE[letter].split())
    if kind < 0.8:
        return letter + " "
    return letter + random.choice(SPECKS) if kind < 0.88 else ""


def _slips(text: str, random: Random) -> Iterator[Edit]:
    """Display type suffers more than the text, and some lines far more than others."""
    rate = random.choice((0.005, 0.01, 0.02, 0.04))
    for line in re.finditer(r"[^\n]*\n", text[:MOST_DAMAGED]):
        line_rate = rate * random.choice((0.3, 1, 1, 4))
        for offset, letter in enumerate(line[0], line.start()):
            if random.random() < line_rate * (4 if letter == "\n" else 1):
                yield offset, offset + 1, _slip(letter, random)


def damaged(example: Example, edits: Iterable[Edit]) -> Example:
    """A value that can no longer be read is no longer asked for."""
    result = edited(example, edits)
    answers = {}
    for name, answer in result.answers.items():
        values, allowed = [], list(answer.allowed)
        for before, after in zip(example.answers[name].values, answer.values, strict=True):
            likeness = [
                Levenshtein.normalized_similarity(
                    example.text[slice(*old)], result.text[slice(*new)], processor=match_key
                )
                for old, new in zip(before, after, strict=True)
            ]
            legible = [span for span, alike in zip(after, likeness, strict=True) if alike >= LEGIBLE]
            allowed += [] if legible else after
            values += [legible] if legible else []
        answers[name] = Answer(values, allowed)
    return replace(result, answers=answers)


def with_slips(example: Example, random: Random) -> Example:
    return damaged(example, _slips(example.text, random))


def with_spaced_capitals(example: Example, random: Random) -> Example:
    word_gap, share = random.choice(("  ", "   ", " ")), random.choice((0.25, 0.9))
    edits = []
    for line in DISPLAY_LINE.finditer(example.text, 0, MOST_DAMAGED):
        if random.random() < share:
            edits += [
                (at, at, " ") for at in range(line.start() + 1, line.end()) if example.text[at - 1 : at + 1].isalnum()
            ]
            edits += [(at, at + 1, word_gap) for at in range(*line.span()) if example.text[at] == " "]
    return edited(example, edits)


def with_other_line_breaks(example: Example, random: Random) -> Example:
    """OCR programs differ in what they take for a paragraph, and some join the lines of one."""
    single, double = random.choice((("\n", "\n"), ("\n\n", "\n\n"), (" ", "\n\n"), (" ", "\n"), ("\n", "\n\n")))
    joins = random.choice((0, 0, 0.25))
    edits = []
    for gap in re.finditer(r" *\n\s*", example.text):
        new = double if gap[0].count("\n") > 1 else single
        edits.append((*gap.span(), " " if random.random() < joins else new))
    return edited(example, edits)
