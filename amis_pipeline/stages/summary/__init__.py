"""The summary: the book's own abstract, a cataloguer's note, and a model's summary if one is asked for."""

import re
from collections.abc import Iterator
from itertools import pairwise

from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.text import shorten
from amis_pipeline.stages.segmentation import paragraphs, sentences
from amis_pipeline.stages.stage import Context
from amis_pipeline.stages.summary.account import own_account
from amis_pipeline.stages.summary.extent import extent_of
from amis_pipeline.stages.summary.note import NOTE, compose
from amis_pipeline.stages.summary.outline import chapter_titles, outline_of

_OWN_ABSTRACT = 0.88
_A_NOTE = 0.6  # below any abstract, and low enough that it is read before it is accepted
_A_CURATORS_WORD = 1
_ITALICS = re.compile(r"(?<![^\W_])_|_(?![^\W_])")
_SHORTEST_ABSTRACT = 40
_LONGEST_ABSTRACT = 1500
_OPENING = 200  # characters
_LONGEST_HEADING = 60  # characters


def _before_the_next_heading(text: str, start: int, end: int) -> int:
    """Where prose gives way to a short line with no full stop. A zone may run on over a heading that it does not know."""
    for (_, closing), following in pairwise(paragraphs(text, start, end)):
        line = text[following[0] : following[1]].rstrip()
        if closing - start > _OPENING and len(line) < _LONGEST_HEADING and line[-1] not in ".!?:;,":
            return closing
    return end


def _own_abstract(document: Document, language: str) -> Iterator[Fact]:
    for section in document.zones(Zone.ABSTRACT)[:1]:
        text, start, end = document.text, section.start, section.end
        heading = text[start:end].partition("\n")[0]
        if heading_kind(heading, language):
            if f"{heading.strip()}\n" in text[end:]:
                return  # each canto or chapter has one, so this is only the first one's
            start += len(heading)
        end = _before_the_next_heading(text, start, end)
        if end - start > _LONGEST_ABSTRACT:
            whole = list(sentences(text, start, start + _LONGEST_ABSTRACT, language))[:-1]
            end = whole[-1][1] if whole else end
        if len(abstract := shorten(_ITALICS.sub("", text[start:end]), _LONGEST_ABSTRACT)) > _SHORTEST_ABSTRACT:
            yield Fact("summary", abstract, _OWN_ABSTRACT, "own-abstract", (document.evidence(section.start, end),))


def _taken_from_the_text(context: Context) -> tuple[dict[str, str], list[Evidence]]:
    document = context.document
    outline = outline_of(context)
    details = extent_of(context, outline)
    if titles := chapter_titles(outline, context):
        are_chapters = outline.kind == "chapter" or context.value("genre") == "novel"
        details["headings" if are_chapters else "sections"] = "\n".join(titles)
    evidence = [document.evidence(division.start, division.end) for division in outline.divisions[:1]]
    if quotation := own_account(context, outline, is_whole="words" in details):
        details |= {"quoted": quotation.kind, "quotation": quotation.text}
        evidence.insert(0, document.evidence(*quotation.span))
    return details, evidence or [document.evidence(*opening) for opening in document.samples(1, _OPENING)]


def _note(context: Context) -> Iterator[Fact]:
    """What it took from the text stays in its details, so that it can be worded again after a review."""
    details, evidence = _taken_from_the_text(context)
    stated = [fact for fact in context.facts if fact.in_graph]
    # What a curator added, read back from an export, makes no note where the first reading made none.
    found = [fact for fact in stated if fact.confidence < _A_CURATORS_WORD]
    if compose(found, details, context.vocabulary, only_if_telling=True):
        note = compose(stated, details, context.vocabulary)
        yield Fact("summary", note, _A_NOTE, NOTE, tuple(evidence), details=details)


def run(context: Context) -> Iterator[Fact]:
    yield from _own_abstract(context.document, context.value("language"))
    yield from _note(context)
    if context.settings.summariser:
        from amis_pipeline.stages.abstractive import written_summary

        yield from written_summary(context)
