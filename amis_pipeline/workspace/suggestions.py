"""A document's suggestions as they stand, and the record that they make."""

import json
import sqlite3
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from amis_pipeline.core.choose import in_display_order
from amis_pipeline.core.errors import NotFoundError
from amis_pipeline.core.fact import Fact, comparable
from amis_pipeline.core.fields import FIELDS, ROUTINE_FIELDS, Count
from amis_pipeline.core.matching import is_correction
from amis_pipeline.core.nodes import family, kept_apart
from amis_pipeline.core.parts import PLACING, is_part_scope, opened_scope
from amis_pipeline.core.record import Record, Source
from amis_pipeline.core.text import digest, match_key
from amis_pipeline.workspace.database import Workspace, now
from amis_pipeline.workspace.derived import following_the_review

# A rule's confidence moves by how far curators' verdicts fell from it, as if it had so many more that agreed.
_AGREEING_VERDICTS = 20
_LEARNED = f"coalesce(r.surplus / (r.judged + {_AGREEING_VERDICTS}), 0)"
CONFIDENCE = f"round(max(0.01, min(0.99, s.confidence + {_LEARNED})), 3)"
WITH_RULES = "suggestions s LEFT JOIN rules r USING (rule)"
WITH_DECISIONS = f"{WITH_RULES} LEFT JOIN decisions d ON d.id = s.standing"
LISTED = "s.document = ? AND (s.current OR s.status != 'pending')"
AS_IT_STANDS = "CASE s.status WHEN 'pending' THEN s.fact ELSE d.content END"
IS_AN_ENTRY = "(CASE WHEN s.corrected THEN json_extract(d.content, '$.field') ELSE s.field END = 'contains')"
# The part that a row opens or describes, or null. An entry that an earlier release stored has no scope but its key.
PART = f"""CASE WHEN {IS_AN_ENTRY}
    THEN coalesce(json_extract(s.fact, '$.details.part'), json_extract(d.content, '$.details.part'), s.key)
    WHEN json_extract({AS_IT_STANDS}, '$.scope') LIKE 'part-%' THEN json_extract({AS_IT_STANDS}, '$.scope') END"""
AWAITS = "(s.status = 'pending' AND s.in_graph)"
# What no bulk action accepts. The fields are named first, so that few facts need to be read.
NEEDS_READING = """(s.field = 'author' AND json_extract(s.fact, '$.details.attribution') IS 'doubtful'
    OR s.field = 'summary' AND json_extract(s.fact, '$.details.written_by') IS 'machine')"""
_FIELD_ORDER = {name: index for index, name in enumerate(FIELDS)}


@dataclass(frozen=True)
class Suggestion:
    document: int
    original: Fact
    fact: Fact  # as decided, if it was; with its confidence adjusted to this workspace
    status: str  # pending, accepted or rejected
    flagged: bool  # its evidence changed after the decision
    conflict: bool
    current: bool
    latest: int
    standing: int
    curator: str
    decided_at: str

    @property
    def key(self) -> str:
        return self.original.key

    @property
    def awaits_decision(self) -> bool:
        return self.status == "pending" and self.fact.in_graph

    @property
    def stands(self) -> bool:
        return self.status == "accepted" or self.awaits_decision

    @property
    def is_routine(self) -> bool:
        return self.original.field in ROUTINE_FIELDS and not self.original.needs_reading

    @property
    def seen(self) -> Fact | None:
        """What a curator who decides now has before them: nothing, if the file no longer says it."""
        return self.original if self.current else None


def evidence_digest(fact: Fact) -> str:
    """Of the main quote's words alone: an added preface moves every offset and changes no evidence."""
    return digest(*(match_key(evidence.quote) for evidence in fact.evidence[:1]))


def fact_columns(fact: Fact) -> dict[str, object]:
    return {
        "field": fact.field,
        "match": comparable(fact.field, fact.value)[:200],
        "confidence": fact.confidence,
        "rule": f"{fact.stage}/{fact.method}/{fact.field}",
        "in_graph": fact.in_graph,
        "fact": json.dumps(fact.to_json(), ensure_ascii=False),
    }


def document_row(workspace: Workspace, document: int) -> sqlite3.Row:
    row = workspace.run("SELECT * FROM documents WHERE id = ? AND present", document).fetchone()
    if row is None:
        raise NotFoundError(f"there is no document {document}")
    return row


def _as_decided(content: str, original: Fact) -> Fact:
    decided = Fact.from_json(json.loads(content) | {"evidence": ()})
    if decided.field != "contains" or not opened_scope(original):
        return decided
    placing = {name: original.details[name] for name in PLACING if name in original.details}
    return replace(decided, details={**decided.details, **placing})


def suggestions_of(
    workspace: Workspace, document: int, parts: Iterable[str] | None = None, spelt: str = ""
) -> list[Suggestion]:
    """All of them or, to be quick in a large volume, the whole's, those of some parts, and decided ones so spelt."""
    in_parts = f"coalesce({PART}, '') IN (SELECT value FROM json_each(?))"
    wanted = (
        "1"
        if parts is None
        else f"({in_parts} OR s.status != 'pending' AND (? != '' AND (s.match = ? OR s.corrected)))"
    )
    rows = workspace.run(
        f"""SELECT s.*, {CONFIDENCE} AS adjusted, d.content, a.curator, a.at FROM {WITH_DECISIONS}
        LEFT JOIN actions a ON a.id = d.action WHERE {LISTED} AND {wanted} ORDER BY s.rowid""",
        document,
        *(() if parts is None else (json.dumps(["", *parts]), spelt, spelt)),
    )
    found = []
    for row in rows:
        original = Fact.from_json(json.loads(row["fact"]))
        fact = original if row["status"] == "pending" else _as_decided(row["content"], original)
        fact = replace(fact, confidence=row["adjusted"], evidence=original.evidence)
        state = {name: row[name] for name in ("status", "latest", "standing")}
        state |= {name: bool(row[name]) for name in ("flagged", "conflict", "current")}
        found.append(
            Suggestion(document, original, fact, curator=row["curator"] or "", decided_at=row["at"] or "", **state)
        )
    return following_the_review(workspace, found, lambda: standing_facts(found, include_suggested=True))


def competes(one: Fact, other: Fact) -> bool:
    """Whether only one can stand: the field takes one value, or they are two spellings of one node."""
    if one.key == other.key or (one.field, one.scope) != (other.field, other.scope):
        return False
    return one.spec.count is Count.ONE or (bool(family(one)) and one.node == other.node and is_correction(one, other))


class Standing:
    """Facts that stand, kept so that a newcomer's rivals are found without reading them all."""

    def __init__(self, facts: Iterable[Fact] = ()) -> None:
        self._by_place: dict[tuple[str, str, str], list[Fact]] = defaultdict(list)
        for fact in facts:
            self.add(fact)

    def _beside(self, fact: Fact) -> list[Fact]:
        return self._by_place[fact.field, fact.scope, "" if fact.spec.count is Count.ONE else fact.node]

    def add(self, fact: Fact) -> None:
        self._beside(fact).append(fact)

    def displaces(self, fact: Fact) -> bool:
        return any(competes(fact, other) for other in self._beside(fact))


def on_settled_nodes(accepted: Iterable[Fact], undecided: Iterable[Fact]) -> list[Fact]:
    """With no two things on one node. What is undecided never moves what is accepted."""

    def ordered(facts: Iterable[Fact]) -> tuple[Fact, ...]:
        # Not by confidence or by date, so that neither a new model nor a second look makes two change places.
        return tuple(sorted(facts, key=lambda fact: (_FIELD_ORDER[fact.field], fact.scope, fact.key)))

    return kept_apart([*kept_apart(ordered(accepted)), *ordered(undecided)])


def standing_facts(suggestions: Iterable[Suggestion], include_suggested: bool) -> tuple[Fact, ...]:
    """The accepted facts and, if asked, the undecided ones that no accepted fact displaces."""
    ranked = sorted(suggestions, key=lambda s: (s.status != "accepted", -s.standing))
    kept: dict[str, list[Fact]] = {"accepted": [], "pending": []}
    standing = Standing()
    wanted = [s for s in ranked if s.status == "accepted" or (include_suggested and s.awaits_decision)]
    for suggestion in wanted:
        fact = suggestion.fact
        if not standing.displaces(fact):
            standing.add(fact)
            kept[suggestion.status].append(replace(fact, in_graph=True, confidence=suggestion.original.confidence))
    # By key first, so that the graph does not depend on the order of the decisions.
    return in_display_order(sorted(on_settled_nodes(kept["accepted"], kept["pending"]), key=lambda fact: fact.key))


def unlinked_record(workspace: Workspace, document: int, include_suggested: bool) -> Record:
    row = document_row(workspace, document)
    source = Source(row["name"], row["sha256"], row["size"], row["media_type"], row["slug"])
    facts = standing_facts(suggestions_of(workspace, document), include_suggested)
    parts = set(map(opened_scope, facts))
    return Record(source, tuple(fact for fact in facts if fact.scope in parts or not is_part_scope(fact.scope)))


def touch(workspace: Workspace, *documents: int) -> None:
    """Marks the documents' graphs as changed, with those of the files that share their works."""
    of_document = "SELECT link FROM linked WHERE document = ? AND node = ''"
    works = {link for document in documents for (link,) in workspace.run(of_document, document)}
    sharing = (
        other for link in works for (other,) in workspace.run("SELECT document FROM linked WHERE link = ?", link)
    )
    for changed in sorted({*documents, *sharing}):
        workspace.update("documents", changed, revision=workspace.revision + 1, changed_at=now())
