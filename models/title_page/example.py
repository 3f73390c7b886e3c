"""A text with its answers, and edits that carry the answers along."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

Span = tuple[int, int]
Edit = tuple[int, int, str]


@dataclass(frozen=True)
class Answer:
    """What a field holds. Any one span of a value will do; with no values, the page does not give the field."""

    values: list[list[Span]] = field(default_factory=list)
    allowed: list[Span] = field(default_factory=list)  # neither asked for nor wrong, with all that overlaps them


@dataclass(frozen=True)
class Example:
    text: str
    language: str
    answers: dict[str, Answer]  # a field that is absent was not labelled
    roles: list[tuple[int, int, str]] = field(default_factory=list)  # of every word, where the page is made up
    source: str = "made up"


def edited(example: Example, edits: Iterable[Edit]) -> Example:
    """Edits must not overlap. What is inserted at the edge of a span stays outside it."""
    ordered = sorted(edits, key=lambda edit: edit[:2])
    parts: list[str] = []
    moved: list[Span] = []
    copied = length = 0
    for start, end, text in ordered:
        length += start - copied
        moved.append((length, length + len(text)))
        length += len(text)
        parts += [example.text[copied:start], text]
        copied = end
    starts = [edit[0] for edit in ordered]

    def new_start(offset: int) -> int:
        index = bisect_right(starts, offset) - 1
        if index < 0:
            return offset
        old_end = ordered[index][1]
        return moved[index][0] if offset < old_end else moved[index][1] + offset - old_end

    def new_end(offset: int) -> int:
        index = bisect_right(starts, offset - 1) - 1
        return offset if index < 0 else moved[index][1] + max(0, offset - ordered[index][1])

    def spans(old: list[Span]) -> list[Span]:
        return [(new_start(start), new_end(end)) for start, end in old]

    answers = {
        name: Answer([spans(value) for value in answer.values], spans(answer.allowed))
        for name, answer in example.answers.items()
    }
    roles = [(new_start(start), new_end(end), role) for start, end, role in example.roles]
    return replace(example, text="".join(parts) + example.text[copied:], answers=answers, roles=roles)
