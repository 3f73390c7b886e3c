"""Project Gutenberg's header and licence, old and new, in whatever format they come."""

import re
from collections.abc import Iterator

from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.imprint import cited_imprint
from amis_pipeline.bibliography.people import split_names
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, widened

_HEADER_WITHIN = 40_000
_LICENCE_WITHIN = 60_000
_START = re.compile(
    r"^[ \t]*\*{3} ?START OF (?:THE|THIS) (?:COPYRIGHTED )?PROJECT GUTENBERG(?:[^*]{0,300}\*{3}|.*)"
    r"|^.{0,6}END.{0,3}THE SMALL PRINT.*",
    re.IGNORECASE | re.MULTILINE,
)
_END = re.compile(r"^[ \t*]*(?:END OF (?:THE |THIS )?|Fin de (?:ce )?)PROJECT GUTENBERG", re.IGNORECASE | re.MULTILINE)
_LINE = re.compile(r"^[ \t]*([A-Z][A-Za-z ]{3,22}): *(\S.*(?:\n[ \t]+\S.*)*)", re.MULTILINE)
_BANNER = re.compile(
    r"(?i)Project Gutenberg(?:'s| E-?(?:text|book),?(?: of)?) (.+?)(?:,? by ([^*\n]+))?[ *]*$", re.MULTILINE
)
_ROLES = ("author", "translator", "editor", "illustrator", "contributor")
_EDITORS = ("annotator", "commentator", "author of introduction")
_LONGEST_ENCODER = 70  # characters


def _original_publication(value: str, said: Declaration) -> Iterator[Fact]:
    """ "Place: Publisher, Year". The place is often only a country, and the publisher's name may hold a comma."""
    place, colon, rest = value.partition(":")
    if not colon:
        yield from (fact for part in cited_imprint(value) for fact in said.facts(part.field, part.value))
        return
    towns = [part.value for part in cited_imprint(place) if part.field == "publication_place"]
    dates = [part.value for part in cited_imprint(rest) if part.field == "publication_date"]
    yield from said.facts("publication_place", "".join(towns[:1]))
    yield from said.facts("publisher", re.sub(r",\W*(?:c|copyright |pubdate )?\d{4}.*", "", rest, flags=re.DOTALL))
    yield from said.facts("publication_date", "".join(dates))


def _with_subtitle_marked(title: str, language: str) -> str:
    """A further line is a subtitle if it opens with a capital, a bracket or "or". Otherwise the title only wraps."""
    for gap in re.finditer(r"\n\s+", title):
        rest = title[gap.end() :]
        alternative = cue("alternative", widened(language)).match(fold(rest))
        if rest[:1].isupper() or rest.startswith("(") or (alternative and len(alternative[0]) > 1):
            return f"{title[: gap.start()]}: {rest}"
    return title


def _encoders(value: str) -> list[str]:
    credit = re.split(r"\(|\bat (?:http|www)|\. This", re.sub(r"(?i)^.*?(?:produced|prepared) by", "", value))[0]
    names = re.split(r",? and\s|[,;]\s", " ".join(credit.split()))
    return [name.removeprefix("the ") for name in names if len(name) < _LONGEST_ENCODER]


def _field_and_values(label: str, value: str, language: str) -> tuple[str, list[str]]:
    role = "editor" if label in _EDITORS else label.rstrip("s")
    if label == "title":
        return "title", [_with_subtitle_marked(value, language)]
    if role in _ROLES:
        return role, split_names(value, language)
    if label == "language":
        return "language", re.split(r",| and ", value)
    if label == "release date":
        return "file_date", re.split(r"[\[\n]", value)[:1]
    if label in ("credits", "produced by"):
        return "encoder", _encoders(value)
    return "", []


def _line_facts(label: str, value: str, said: Declaration) -> Iterator[Fact]:
    if label == "original publication":
        yield from _original_publication(value, said)
    field, values = _field_and_values(label, value, said.language)
    for one in values:
        yield from said.facts(field, one)


def _header_facts(header: str) -> Iterator[Fact]:
    def said(found: re.Match[str], confidence: float) -> Declaration:
        where = Evidence(found[0].strip()[:400], *found.span())
        return Declaration("gutenberg-header", confidence, where=where, language=widened(language or ""))

    lines = list(_LINE.finditer(header))
    language = next((language_code(line[2]) for line in lines if line[1] == "Language"), "")
    for line in lines:
        yield from _line_facts(line[1].lower(), line[2], said(line, 0.95))
    if (banner := _BANNER.search(header[:600])) and not any(line[1] == "Title" for line in lines):
        yield from said(banner, 0.8).facts("title", banner[1])
        yield from said(banner, 0.8).facts("author", banner[2] or "")
    if name := re.search("(?i)Project Gutenberg", header):
        yield from said(name, 0.98).facts("file_publisher", "Project Gutenberg")
        yield from said(name, 0.95).facts(
            "licence", "Project Gutenberg License", iri="https://www.gutenberg.org/license"
        )
    if number := re.search(r"(?i)\[e-?(?:book|text) #(\d+)\]", header):
        yield from said(number, 0.98).facts("identifier", f"https://www.gutenberg.org/ebooks/{number[1]}")


def unwrap(text: str) -> tuple[int, int, list[Fact]]:
    """Where the book starts and ends, and what the header declares."""
    markers = list(_START.finditer(text, 0, _HEADER_WITHIN))
    closing = _END.search(text, max(markers[0].end() if markers else 0, len(text) - _LICENCE_WITHIN))
    end = closing.start() if closing else len(text)
    start = max((marker.end() for marker in markers if marker.end() <= end), default=0)
    return start, end, list(_header_facts(text[:start])) if start else []
