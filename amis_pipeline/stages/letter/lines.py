"""The short lines that open and close a piece of text, with what the markup says of each."""

import re
from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import cached_property

from amis_pipeline.core.document import Document
from amis_pipeline.core.structure import Role, Tag
from amis_pipeline.core.text import fold, squeeze
from amis_pipeline.lexicons import cue

LONGEST_LINE = 100
_REACH = 2500  # characters from either end
_MOST_OPENING = 40  # lines
_MOST_CLOSING = 10  # lines
_SHORTEST_RUNNING, _LOWER_CASE_OF_RUNNING = 9, 0.6  # words, and their share
_LINE = re.compile(r"[^\n]+")
_WORDED = re.compile(r"[^\W_]")
_TYPOGRAPHY = re.compile(r"[_=]|(?<!\*)\*{1,2}(?!\*)|\[\d{1,3}\]")  # of plain text: italics, and the call of a footnote
_ROLES = (Role.HEADING, Role.BYLINE, Role.DATELINE, Role.SALUTATION, Role.ADDRESS, Role.SIGNATURE)


@dataclass(frozen=True)
class Line:
    start: int
    end: int
    text: str
    tag: Tag | None = None

    @cached_property
    def folded(self) -> str:
        return fold(self.text)

    @property
    def role(self) -> Role | None:
        return self.tag.role if self.tag else None

    @property
    def is_running(self) -> bool:
        """Whether it is a line of the text itself."""
        words = self.text.split()
        if self.tag or len(words) < _SHORTEST_RUNNING:
            return False
        lower_case = sum(word[0].islower() for word in words) / len(words)
        return len(self.text) > LONGEST_LINE or lower_case > _LOWER_CASE_OF_RUNNING


def plain(text: str) -> str:
    return squeeze(_TYPOGRAPHY.sub("", text))


def lines_between(document: Document, start: int, end: int) -> list[Line]:
    lines = [Line(*found.span(), plain(found[0])) for found in _LINE.finditer(document.text, start, end)]
    starts = [line.start for line in lines]
    for element in document.tagged(*_ROLES, start=start, end=end):
        for index in range(bisect_left(starts, element.start), bisect_left(starts, element.end)):
            lines[index] = replace(lines[index], tag=element.tag)
    return [line for line in lines if _WORDED.search(line.text)]


def opening_lines(document: Document, start: int, end: int) -> list[Line]:
    """Up to the first line of running text, which comes last: a greeting may be run into it."""
    lines = lines_between(document, start, min(end, start + _REACH))[:_MOST_OPENING]
    first_running = next((index for index, line in enumerate(lines) if line.is_running), len(lines))
    return lines[: first_running + 1]


def _before_a_postscript(lines: list[Line], language: str) -> list[Line]:
    for index, line in enumerate(lines[1:], start=1):
        if cue("postscript", language).match(line.folded):
            return lines[:index]
    return lines


def closing_lines(document: Document, start: int, end: int, language: str) -> list[Line]:
    """The last ones before any postscript."""
    lines = _before_a_postscript(lines_between(document, max(start, end - _REACH), end), language)
    own = [line for line in lines if not cue("the_end", language).fullmatch(line.folded.strip(" ."))]
    last_signed = max((index for index, line in enumerate(own) if line.role is Role.SIGNATURE), default=None)
    if last_signed is not None:
        own = own[: last_signed + 1] + [line for line in own[last_signed + 1 :] if line.tag]
    return own[-_MOST_CLOSING:]
