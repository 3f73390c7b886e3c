"""A text's divisions, from its markup or from its headings."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from amis_pipeline.core.document import Document
from amis_pipeline.core.structure import Role, Tag, Tagged
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue
from amis_pipeline.stages.parts.headings import Heading, Sort, read_heading

_BELOW_THE_LISTED = 100  # the level from which headings count, where a table of contents gives the higher ones
_SUBORDINATE = ("sub", "desc", "alt", "byline", "author")  # the starts of the types of a second head
_MINOR = (Sort.NUMBER, Sort.CHAPTER, Sort.CAST)
_HEADS_WITHIN = 1000  # characters from the start of a division


@dataclass(eq=False)
class Division:
    heading: Heading
    start: int
    body: int  # where its heading ends
    end: int = 0
    level: int = 0
    tag: Tag | None = None  # where the markup itself makes it a division
    is_listed: bool = False  # in a table of contents
    children: list["Division"] = field(default_factory=list)

    @property
    def length(self) -> int:
        return self.end - self.body

    @property
    def own_end(self) -> int:
        """Of the text before its first subdivision."""
        return self.children[0].start if self.children else self.end


def _opening_heads(document: Document, element: Tagged) -> list[Tagged]:
    """The headings that come before any text or inner division."""
    heads: list[Tagged] = []
    position = element.start
    end = min(element.end, element.start + _HEADS_WITHIN)
    for inner in document.tagged(Role.HEADING, Role.DIVISION, start=element.start, end=end):
        if inner.tag.role is Role.DIVISION:
            is_itself = inner.start == element.start and inner.end >= element.end and not heads
            if is_itself:
                continue
            break
        if document.text[position : inner.start].strip():
            break
        position = inner.end
        heads.append(inner)
    return heads


def _wordings(document: Document, element: Tagged, heads: list[Tagged]) -> list[str]:
    if element.tag.title:
        return [element.tag.title]
    main = [head for head in heads if not head.tag.kind.lower().startswith(_SUBORDINATE)] or heads
    return [document.text[head.start : head.end] for head in main[:2]]


def _marked_division(document: Document, element: Tagged, language: str) -> Division:
    heads = _opening_heads(document, element)
    wordings = _wordings(document, element, heads)
    heading = read_heading(wordings[0] if wordings else "", language)
    if wordings[1:] and heading.sort in (Sort.NUMBER, Sort.PIECE):
        heading = read_heading("\n".join(wordings), language)
    body = heads[-1].end if heads else element.start
    return Division(heading, element.start, body, element.end, tag=element.tag)


def marked_divisions(document: Document, language: str) -> list[Division]:
    top: list[Division] = []
    holders: list[Division] = []
    for element in document.tagged(Role.DIVISION):
        division = _marked_division(document, element, language)
        while holders and holders[-1].end <= division.start:
            holders.pop()
        for holder in holders:
            if holder.start == division.start and holder.tag and not holder.tag.title:
                # That head is the inner one's, unless the outer is only a wrapper.
                is_a_wrapper = holder.end == division.end
                holder.heading, holder.body = (
                    (division.heading, division.body) if is_a_wrapper else (Heading(Sort.NUMBER), holder.start)
                )
        (holders[-1].children if holders else top).append(division)
        holders.append(division)
    return top


def _is_only_a_number(heading: Heading) -> bool:
    if heading.sort is Sort.PIECE:
        return heading.title.count(" ") == 1
    return heading.sort in (Sort.NUMBER, Sort.CHAPTER, Sort.GROUP) and not heading.title


def _titles(document: Document, above: Division, below: Division) -> bool:
    """ "XII" above "The Storm" is one heading."""
    if not _is_only_a_number(above.heading) or below.heading.sort is not Sort.TITLE or below.level < above.level:
        return False
    return not document.text[above.body : below.start].strip()


def _dedicates(document: Document, above: Division, below: Division, language: str) -> bool:
    """ "To Mrs. Thorne" under a poem's title is no heading."""
    if above.heading.sort is not Sort.TITLE or below.is_listed or document.text[above.body : below.start].strip():
        return False
    folded = fold(below.heading.title)
    lead = cue("dedication", language).match(folded)
    is_titled = lead and cue("honorifics feminine_titles", language).match(folded, lead.end() + 1)
    return bool(lead) and (below.level == above.level or bool(is_titled and below.level > above.level))


def _with_numbers_joined(document: Document, headed: Iterable[Division], language: str) -> list[Division]:
    joined: list[Division] = []
    for division in headed:
        if joined and _titles(document, above := joined[-1], division):
            wording = f"{document.text[above.start : above.body]}\n{document.text[division.start : division.body]}"
            above.heading, above.body = read_heading(wording, language), division.body
            above.is_listed |= division.is_listed
        elif not (joined and _dedicates(document, joined[-1], division, language)):
            joined.append(division)
    return joined


def nested(document: Document, headed: Iterable[Division], end: int, language: str) -> list[Division]:
    """Each runs to the next heading of its rank. Of two set alike, a title ranks above a chapter or a number."""

    def rank(division: Division) -> tuple[int, int]:
        sort = division.heading.sort
        return division.level, 0 if sort is Sort.GROUP else 2 if sort in _MINOR else 1

    top: list[Division] = []
    holders: list[Division] = []
    for division in _with_numbers_joined(document, headed, language):
        # A preface holds nothing, whatever follows it.
        while holders and (rank(holders[-1]) >= rank(division) or _ends_paratext(holders[-1], division)):
            holders.pop().end = division.start
        division.end = end
        (holders[-1].children if holders else top).append(division)
        holders.append(division)
    return top


def _ends_paratext(holder: Division, division: Division) -> bool:
    if holder.heading.sort is not Sort.PARATEXT:
        return False
    return holder.level == division.level or division.is_listed or division.heading.sort is Sort.CHAPTER


def tagged_headings(document: Document, language: str) -> list[Division]:
    """The entries of an e-book's table of contents, and headings such as HTML's."""
    headings = {element.start: element for element in document.tagged(Role.HEADING)}
    found = []
    for entry in document.tagged(Role.LISTED):
        printed = headings.pop(entry.start, None)
        heading = read_heading(entry.tag.title, language)
        if printed and (own := read_heading(document.text[printed.start : printed.end], language)).sort is Sort.CHAPTER:
            heading = own
        found.append(
            Division(heading, entry.start, printed.end if printed else entry.start, 0, entry.tag.level, None, True)
        )
    for element in headings.values():
        heading = read_heading(document.text[element.start : element.end], language)
        found.append(Division(heading, element.start, element.end, 0, _BELOW_THE_LISTED + element.tag.level))
    return sorted(found, key=lambda division: (division.start, division.level))
