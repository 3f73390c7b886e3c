"""What a review has to tell a header: the facts that it lacks, and those of its own that were not kept."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from amis_pipeline.bibliography.forms import form_named
from amis_pipeline.core.choose import choose
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIRM_FIELDS, FIRST_EDITION, Count, Kind
from amis_pipeline.core.languages import language_names
from amis_pipeline.core.name_parts import name_words
from amis_pipeline.core.parts import part_of
from amis_pipeline.core.text import match_key, words
from amis_pipeline.exports.item import Item
from amis_pipeline.exports.tei.header_text import HeaderText
from amis_pipeline.exports.tei.routes import Routes, section_of
from amis_pipeline.graph.skos import vocabulary
from amis_pipeline.readers.formats.tei import MEDIA_TYPE
from amis_pipeline.readers.formats.tei.additions import SET_ASIDE, Addition, take_additions
from amis_pipeline.readers.formats.tei.earlier_export import EarlierExport, is_same_statement
from amis_pipeline.readers.formats.tei.marks import CERTAIN
from amis_pipeline.readers.opening.xml import Element, text_of
from amis_pipeline.workspace.suggestions import Suggestion

_SHEET = "spreadsheet"
# Where a header may say a thing in words or markup that its reader makes nothing of.
_SAID_IN = {
    "titleStmt": "fileDesc/titleStmt",
    "publicationStmt": "fileDesc/publicationStmt",
    "msDesc": ".//msDesc",
    "": "fileDesc/notesStmt",
    **dict.fromkeys(("character", "mentioned_person"), ".//particDesc"),
    **dict.fromkeys(("composition_date", "composition_place"), ".//creation"),
    **dict.fromkeys(("addressee", "addressee_place"), ".//correspDesc"),
    "mentioned_place": ".//settingDesc",
    "language": ".//langUsage/p",
}


def _statement(fact: Fact) -> tuple[str, str, str]:
    return fact.field, fact.scope, fact.value


def _is_overruled(suggestion: Suggestion) -> bool:
    new, old = suggestion.fact, suggestion.original
    is_edited = bool(new.suggested) and new.value != old.value
    is_moved = (new.field, new.scope) != (old.field, old.scope)
    return suggestion.status == "rejected" or (suggestion.status == "accepted" and (is_edited or is_moved))


def _sole_element(named: list[Fact], people: list[Fact]) -> str | None:
    """The path of the surest element that names a person, unless it names someone else too."""
    path = max(named, key=lambda own: own.confidence).evidence[0].xpath
    names = {other.value for other in people if other.evidence[0].xpath == path}
    return path if len(names) == 1 else None


def _identifiers_to_add(fact: Fact, people: list[Fact]) -> Iterator[tuple[Fact, str, str]]:
    named = [own for own in people if is_same_statement(fact, own)]
    if named and (path := _sole_element(named, people)):
        known = {iri for own in named for iri in own.listed("same_as")}
        for iri in fact.listed("same_as"):
            if iri not in known:
                yield fact, iri, path


class News:
    def __init__(self, item: Item, header: HeaderText, declared: Sequence[Fact]) -> None:
        self._item, self._header = item, header
        self._reading = EarlierExport(declared, vocabulary())
        self._has_one_edition = self._reading.has_one_edition(s.original for s in item.suggestions)
        self._declared = [self._as_chosen(fact) for fact in self._reading.declared]
        self._believed = [fact for fact in choose(self._declared) if fact.in_graph]
        self._suggestions = {suggestion.fact.key: suggestion for suggestion in item.suggestions}
        self.declares_parts = any(fact.field == "contains" for fact in self._declared)
        self._facts = [fact for fact in item.record.facts if fact.in_graph and self._is_told_alone(fact)]

    def _is_told_alone(self, fact: Fact) -> bool:
        """Parts go in one list. Where the header has its own, only what a curator changed is told beside it."""
        if fact.field != "contains" and not part_of(fact):
            return True
        return self.declares_parts and self._is_curated(fact)

    def _as_chosen(self, fact: Fact) -> Fact:
        return self._reading.as_chosen(fact, self._has_one_edition)

    def _additions(self, header: HeaderText) -> list[Addition]:
        return [replace(addition, fact=self._as_chosen(addition.fact)) for addition in take_additions(header.parse())]

    def scopes(self, fact: Fact) -> tuple[str, ...]:
        """Those of the citations that a fact belongs in; none for a fact that is not about a source."""
        if section_of(fact) not in ("edition", "etext"):
            return ()
        return ("", FIRST_EDITION) if self._has_one_edition and not fact.scope else (fact.scope,)

    def _is_curated(self, fact: Fact) -> bool:
        """Whether a person typed it, moved it or chose it over what was suggested."""
        suggestion = self._suggestions.get(fact.key)
        return suggestion is not None and (
            _is_overruled(suggestion) or not suggestion.original.in_graph or fact.stage == "curator"
        )

    def _is_a_keyword(self, fact: Fact) -> bool:
        keywords = list(map(text_of, self._header.element.xpath(".//keywords//term | .//keywords//item")))
        if fact.field == "genre" and fact.value in map(form_named, keywords):
            return True
        labels = vocabulary()[fact.value].labels.values() if fact.spec.kind is Kind.TERM else []
        return not set(map(match_key, keywords)).isdisjoint(map(match_key, [fact.value, *labels]))

    def _elements_that_may_say(self, fact: Fact) -> list[Element]:
        if scopes := self.scopes(fact):
            return list(Routes(self._header, scopes).citations)
        path = _SAID_IN.get(fact.field) or _SAID_IN.get(section_of(fact))
        return self._header.element.xpath(path) if path else []

    def _is_in_other_words(self, fact: Fact) -> bool:
        if fact.field in ("genre", "subject"):
            return self._is_a_keyword(fact)
        said = {
            word for holder in self._elements_that_may_say(fact) for word in words(self._header.own_wording(holder))
        }
        spellings = language_names(fact.value).values() if fact.spec.kind is Kind.LANGUAGE else [fact.value]
        return any(wanted and set(wanted) <= said for wanted in map(name_words, spellings))

    def _is_said(self, fact: Fact, added: list[Fact]) -> bool:
        if self._is_curated(fact):
            sure = [*self._believed, *(other for other in added if other.confidence == CERTAIN)]
            return _statement(fact) in map(_statement, sure)
        if any(is_same_statement(fact, other) for other in (*self._declared, *added)):
            return True
        # What was found in the text is found again, so nothing is lost where the header seems to say it.
        if fact.stage == _SHEET or self._item.record.source.media_type != MEDIA_TYPE:
            return False
        return fact.field == "script" or self._is_in_other_words(fact)

    def _is_outdated(self, old: Fact, overruled: set[str]) -> bool:
        rivals = [fact for fact in self._facts if (fact.field, fact.scope) == (old.field, old.scope)]
        standing = next(filter(lambda fact: fact.value == old.value, rivals), None)
        if old.method == SET_ASIDE:
            return standing is not None
        if standing:
            return old.confidence < CERTAIN and self._is_curated(standing)
        is_replaced = old.spec.count is Count.ONE and not all(is_same_statement(fact, old) for fact in rivals)
        return old.key in overruled or is_replaced

    def outdated(self, header: HeaderText) -> Addition | None:
        """An element of an earlier export that this review rejects or replaces."""
        overruled = {s.original.key for s in self._item.suggestions if _is_overruled(s)}
        for addition in self._additions(header):
            is_there = addition.element is not None and header.is_written(addition.element)
            if is_there and self._is_outdated(addition.fact, overruled):
                return addition
        return None

    def lacking(self, header: HeaderText) -> Iterator[Fact]:
        """Each with the confidence to mark it with."""
        added = [addition.fact for addition in self._additions(header) if addition.fact.method != SET_ASIDE]
        for fact in self._facts:
            if not self._is_said(fact, added):
                is_a_persons = self._is_curated(fact) or fact.stage == _SHEET
                yield replace(fact, confidence=CERTAIN) if is_a_persons else fact

    def new_identifiers(self) -> Iterator[tuple[Fact, str, str]]:
        """The ids that reconciliation gave to the header's own people, each with the path of the person's element."""
        people = [own for own in self._declared if own.spec.kind is Kind.ACTOR and own.field not in FIRM_FIELDS]
        for fact in self._facts:
            if fact.listed("same_as"):
                yield from _identifiers_to_add(fact, people)

    def _needing_no_note(self, header: HeaderText) -> set[str]:
        """The keys of the values that stand, and of those already noted as set aside."""
        noted = {addition.fact.key for addition in self._additions(header) if addition.fact.method == SET_ASIDE}
        return noted | {self._as_chosen(fact).key for fact in self._item.record.facts if fact.in_graph}

    def not_kept(self, header: HeaderText) -> Iterator[tuple[Fact, str]]:
        """The header's own values that a curator or a spreadsheet overruled, each with the day, where it is known."""
        settled = self._needing_no_note(header)
        from_sheet = {(fact.field, fact.scope): fact for fact in self._facts if fact.stage == _SHEET}
        for suggestion in self._item.suggestions:
            old = suggestion.original
            if old.key in settled or not any(is_same_statement(old, own) for own in self._believed):
                continue
            if _is_overruled(suggestion):
                yield old, suggestion.decided_at.partition("T")[0]
            elif not old.in_graph and (winner := from_sheet.get((old.field, old.scope))):
                yield old, self._suggestions[winner.key].decided_at.partition("T")[0]
