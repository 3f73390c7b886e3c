"""The authors that a piece names under its title."""

from collections.abc import Iterator, Sequence

from amis_pipeline.bibliography.people import Name, names_at, read_name
from amis_pipeline.core.structure import Role
from amis_pipeline.lexicons import cue
from amis_pipeline.stages.letter.lines import Line

_WITHIN = 3  # lines


def _names_after(line: Line, start: int, language: str) -> tuple[list[str], str]:
    """The names, and what follows them."""
    spans = names_at(line.text, line.folded, start, len(line.text), language)
    return [line.text[first:last] for first, last in spans], line.text[spans[-1][1] :].strip(" .") if spans else ""


def _names_on(line: Line, is_near_the_title: bool, language: str) -> list[str]:
    lead = cue("by", language).match(line.folded)
    if line.tag and line.role is Role.BYLINE:
        return list(line.tag.names) or _names_after(line, lead.end() + 1 if lead else 0, language)[0]
    if not lead or not is_near_the_title:
        return []
    # A verse may open with "By" too, so the line must hold a full name and little else.
    names, rest = _names_after(line, lead.end() + 1, language)
    return names if names and " " in names[0] and rest[:1] in ("", ",", "(") else []


def read_byline(opening: Sequence[Line], language: str) -> Iterator[tuple[Line, Name]]:
    for index, line in enumerate(line for line in opening if line.role is not Role.HEADING):
        names = (read_name(written, language) for written in _names_on(line, index < _WITHIN, language))
        yield from ((line, name) for name in names if name)
