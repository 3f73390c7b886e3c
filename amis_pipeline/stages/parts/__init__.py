"""The poems, tales, letters, plays or articles of a volume."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from amis_pipeline.core.document import Document, Zone
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.matching import same_name
from amis_pipeline.core.parts import (
    FIRST_LINE,
    Part,
    as_entry,
    next_number,
    opened_scope,
    part_of,
    part_scope,
    parts_of,
)
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue
from amis_pipeline.stages.letter import is_unprinted_letter
from amis_pipeline.stages.parts.declared import declared_as
from amis_pipeline.stages.parts.describing import entry_of, part_facts
from amis_pipeline.stages.parts.division import Division, marked_divisions, nested, tagged_headings
from amis_pipeline.stages.parts.front import without_front
from amis_pipeline.stages.parts.pieces import CHAPTER, Piece, PieceFinder
from amis_pipeline.stages.parts.plain_headings import plain_headings
from amis_pipeline.stages.parts.scoring import WEAK, scored
from amis_pipeline.stages.parts.volume import Volume
from amis_pipeline.stages.stage import Context

_FEWEST_TAGGED = 3  # with fewer, the headings of a web page or an e-book are only set in bold


def _divisions(document: Document, language: str) -> list[Division]:
    if document.media_type == "application/tei+xml":
        return marked_divisions(document, language)
    own = [section for section in document.sections if section.zone not in (Zone.BOILERPLATE, Zone.COLOPHON)]
    if not own:
        return []
    start, end = own[0].start, own[-1].end
    headings = [heading for heading in tagged_headings(document, language) if start <= heading.start < end]
    if len(headings) < _FEWEST_TAGGED:
        headings = max(headings, plain_headings(document, start, end, language), key=len)
    return nested(document, headings, end, language)


def _candidates(context: Context, has_declared_parts: bool) -> list[tuple[Piece, float]]:
    volume, language = Volume(context), context.value("language")
    if volume.is_surely("novel") and not volume.is_a_collection and not has_declared_parts:
        return []
    finder = PieceFinder(context.document, language, volume.is_a_collection)
    divisions = _divisions(context.document, language)
    pieces = without_front(volume, divisions, finder.within(divisions))
    verdicts = scored(volume, pieces)
    if has_declared_parts and not verdicts:
        return [(piece, 0) for piece in pieces if piece.form != CHAPTER]  # only to place what was declared
    return verdicts


def _as_the_volume_names(fact: Fact, context: Context) -> Fact:
    """A letter signed "Sorbier" is by the volume's Anatole Sorbier."""
    authors = (known for known in context.facts if known.field == "author" and known.in_graph and not known.scope)
    author = next((known for known in authors if same_name(known.value, fact.value)), None)
    return replace(fact, value=author.value, details=author.details) if author else fact


def _with_the_same_addressee(facts: list[Fact], entry: Fact, before: list[Fact]) -> list[Fact]:
    others = [fact for fact in facts if fact.field != "addressee"]
    return others + [replace(fact, evidence=entry.evidence) for fact in before if fact.field == "addressee"]


def _described(context: Context, piece: Piece, entry: Fact, declared: Part | None, before: list[Fact]) -> list[Fact]:
    """`before` are the facts of the part before, whose addressee "To the same" means."""
    language = context.value("language")
    facts = list(part_facts(context.document, piece, entry, language))
    if piece.form == "letters" and cue("same_addressee", language).search(fold(piece.division.heading.title)):
        facts = _with_the_same_addressee(facts, entry, before)
    lacking = (fact for fact in facts if not (declared and declared.values(fact.field)))
    return [_as_the_volume_names(fact, context) if fact.field == "author" else fact for fact in lacking]


def _found(context: Context, has_declared: bool) -> list[tuple[Piece, Fact]]:
    """Each piece with its entry in the table of contents."""
    language = context.value("language")
    return [
        (piece, entry)
        for piece, confidence in _candidates(context, has_declared)
        if (entry := entry_of(context.document, piece, confidence, language))
    ]


def _as_declared(entry: Fact, declared: Fact) -> Fact:
    details = {name: detail for name, detail in entry.details.items() if name != FIRST_LINE}
    return as_entry(replace(entry, value=declared.value, details=details), opened_scope(declared))


def _placed(found: list[tuple[Piece, Fact]], declared: list[Fact], first_number: int) -> Iterator[tuple[Piece, Fact]]:
    """Each entry takes the scope of the declared part that it is, or else a new one."""
    numbers = count(first_number)
    listed = declared_as([entry for _, entry in found], declared)
    for index, (piece, entry) in enumerate(found):
        if known := listed.get(index):
            yield piece, _as_declared(entry, known)
        elif entry.confidence:
            # While a declared part is still unfound, this may be it under another name.
            confidence = min(entry.confidence, WEAK) if len(listed) < len(declared) else entry.confidence
            yield piece, as_entry(replace(entry, confidence=confidence), part_scope(next(numbers)))


def run(context: Context) -> Iterator[Fact]:
    if is_unprinted_letter(context.facts):
        return
    declared = {part.scope: part for part in parts_of(context.facts)}
    whole = replace(context, facts=tuple(fact for fact in context.facts if not part_of(fact)))
    found = _found(whole, bool(declared))
    facts: list[Fact] = []
    for piece, entry in _placed(found, [part.entry for part in declared.values()], next_number(context.facts)):
        facts = _described(whole, piece, entry, declared.get(opened_scope(entry)), facts)
        yield entry
        yield from (replace(fact, scope=opened_scope(entry)) for fact in facts)
