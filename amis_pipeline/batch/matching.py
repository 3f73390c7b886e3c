"""Matching files with unknown bytes to the documents that a corpus has lost."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from amis_pipeline.linking.record_linkage import Comparison, MatchRule, Profile, Sketch, compare, identifying_facts
from amis_pipeline.readers.notices.gutenberg import unwrap
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.recognition import Missing, nearness
from amis_pipeline.workspace.result import Result
from amis_pipeline.workspace.suggestions import suggestions_of
from amis_pipeline.workspace.texts import document_text

_PHRASES_INDEXED = 24
_MOST_COMPARED = 10  # with one file, which keeps the time linear


@dataclass(frozen=True)
class _Claim:
    name: str
    former: Missing
    comparison: Comparison

    @property
    def parties(self) -> set[str | int]:
        return {self.name, self.former.id}

    @property
    def rank(self) -> tuple[int, bool, bool]:
        same_file_name, _ = nearness(self.name, self.former.name)
        return self.comparison.rule or 0, self.former.was_present, same_file_name


def _sketch(text: str) -> Sketch:
    """Without Project Gutenberg's licence, which would make all its short texts alike."""
    start, end, _ = unwrap(text)
    return Sketch.of(text[start:end])


def _keys(profile: Profile) -> Iterator[object]:
    yield from (profile.sha256, *profile.identifiers, *profile.titles)
    yield from sorted(profile.sketch.phrases)[:_PHRASES_INDEXED]


def _contested(claims: list[_Claim]) -> set[str | int]:
    """The parties to every claim that shares one of them with another."""
    uses = Counter(party for claim in claims for party in claim.parties)
    contested: set[str | int] = set()
    for claim in claims:
        if any(uses[party] > 1 for party in claim.parties):
            contested |= claim.parties
    return contested


class Matcher:
    """A file that is plainly itself, or plainly new, is settled at once. The others wait until all have been read."""

    def __init__(self, workspace: Workspace, missing: list[Missing]) -> None:
        self._workspace = workspace
        self.missing = {former.id: former for former in missing}
        self._by_name: dict[str, list[Missing]] = defaultdict(list)
        for former in missing:
            self._by_name[former.name].append(former)
        self._claims: list[_Claim] = []
        self._profiles: dict[int, Profile] = {}

    def _profile(self, document: int) -> Profile:
        workspace = self._workspace
        name, sha256 = workspace.run("SELECT name, sha256 FROM documents WHERE id = ?", document).fetchone()
        suggestions = suggestions_of(workspace, document)
        # The file may have been mended to say what a curator had corrected.
        corrected = (replace(s.fact, in_graph=True, evidence=()) for s in suggestions if s.status == "accepted")
        suggested = [s.original for s in suggestions if s.current]
        said = {fact.value for fact in suggested if fact.in_graph}
        facts = identifying_facts([*suggested, *(fact for fact in corrected if fact.value not in said)])
        # One that other documents bear too is a collection's.
        identifiers = workspace.run(
            """SELECT value FROM identifiers own WHERE document = ? AND NOT EXISTS (SELECT 1 FROM identifiers other
            JOIN documents d ON d.id = other.document WHERE value = own.value AND d.sha256 != ?)""",
            document,
            sha256,
        )
        own = frozenset(value for (value,) in identifiers)
        return Profile(name, sha256, _sketch(document_text(workspace, document)), facts, own)

    @cached_property
    def _index(self) -> dict[object, list[int]]:
        """Made only once some file is not plainly itself."""
        index = defaultdict(list)
        for document in self.missing:
            self._profiles[document] = self._profile(document)
            for key in _keys(self._profiles[document]):
                index[key].append(document)
        return index

    def likeliest(self, name: str) -> int | None:
        """The document that a file is most likely to be, before it is read."""
        return next((former.id for former in self._by_name.get(name, ()) if former.id in self.missing), None)

    def _candidates(self, new: Profile) -> set[int]:
        shared = Counter(document for key in _keys(new) for document in self._index.get(key, ()))
        near = {document for document, _ in shared.most_common(_MOST_COMPARED)}
        near |= set(self._index.get(new.sha256, ()))
        near |= {former.id for former in self._by_name.get(new.name, ())}
        return near & self.missing.keys()

    def is_settled(self, result: Result) -> bool:
        """Whether the file is the one that `likeliest` gave, or new if that gave none."""
        source = result.record.source
        if not self.missing:
            return True
        sketch = _sketch(zlib.decompress(result.packed_text).decode())
        facts = identifying_facts(result.record.facts)
        new = Profile(source.name, source.sha256, sketch, facts, frozenset(result.identifiers))
        expected = self.likeliest(source.name)
        if expected and compare(self._profiles.get(expected) or self._profile(expected), new).rule is MatchRule.PATH:
            del self.missing[expected]
            return True
        claims = []
        for document in self._candidates(new):
            comparison = compare(self._profiles[document], new)
            if comparison.rule or comparison.doubt:
                claims.append(_Claim(source.name, self.missing[document], comparison))
        self._claims += claims
        return not claims

    def set_aside(self, name: str) -> None:
        """The file cannot be read. Its document waits for it, and does not go to a backup beside it."""
        for former in self._by_name.get(name, ()):
            self.missing.pop(former.id, None)

    def _is_open(self, claim: _Claim) -> bool:
        """Once a curator has been asked about a document, a resemblance does not answer for them."""
        if claim.comparison.rule in (MatchRule.TEXT, MatchRule.IDENTIFIER):
            return not self._workspace.one("SELECT 1 FROM doubts WHERE former = ?", claim.former.id)
        return claim.comparison.rule is not None

    def _match(self, claims: list[_Claim]) -> dict[str, int]:
        """The best claims first. Two that are as good as each other shut out both, and all weaker ones."""
        matched: dict[str, int] = {}
        closed: set[str | int] = set()
        for (rule, *_), equals in groupby(filter(self._is_open, claims), key=lambda claim: claim.rank):
            live = [claim for claim in equals if not closed & claim.parties]
            # Between identical copies, any choice is right.
            contested = set() if rule is MatchRule.BYTES else _contested(live)
            for claim in live:
                if closed.isdisjoint(claim.parties) and contested.isdisjoint(claim.parties):
                    matched[claim.name] = claim.former.id
                    closed |= claim.parties
            closed |= contested
        return matched

    def _doubt(self, claim: _Claim) -> str:
        """What to ask a curator about a claim that was not granted. Empty if it is not worth asking."""
        doubt, rule = claim.comparison.doubt, claim.comparison.rule
        if claim.former.id not in self.missing:
            # A document that went to another file is still worth a question if this one stands in its place.
            return doubt if rule is MatchRule.PATH_WITH_A_CORRECTION else ""
        return f"{doubt}, but so has another" if doubt and rule else doubt

    def settle(self) -> tuple[dict[str, int], dict[str, dict[int, str]]]:
        """The document of each waiting file that has one; and for the others, which they may be, and why."""
        claims = [claim for claim in self._claims if claim.former.id in self.missing]
        claims.sort(key=lambda claim: (claim.rank, claim.name, claim.former.id), reverse=True)
        matched = self._match(claims)
        for document in matched.values():
            del self.missing[document]
        doubts: dict[str, dict[int, str]] = defaultdict(dict)
        for claim in claims:
            if claim.name not in matched and (doubt := self._doubt(claim)):
                doubts[claim.name][claim.former.id] = doubt
        self._claims = []
        return matched, doubts
