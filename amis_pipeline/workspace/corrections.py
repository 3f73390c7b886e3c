"""A correction made once is offered where the same mistake seems to have been made again."""

import json
from dataclasses import dataclass, replace

from amis_pipeline.core.fact import Fact, comparable
from amis_pipeline.core.fields import FIELDS, Kind
from amis_pipeline.core.matching import is_respelling
from amis_pipeline.core.text import match_key
from amis_pipeline.workspace.database import Workspace

_OTHER_FIELDS = ("subject", "series", "character")  # beside names: that one book's 1830 was 1831 says nothing
_MOST_READ = 20


@dataclass(frozen=True)
class _Precedent:
    suggested: Fact  # in the document where it was corrected
    correction: Fact  # the fact in hand, corrected likewise


def _precedents(workspace: Workspace, fact: Fact) -> list[_Precedent]:
    """The latest first, and those of the same role before others."""
    if fact.spec.kind not in (Kind.ACTOR, Kind.PLACE) and fact.field not in _OTHER_FIELDS:
        return []
    rows = workspace.run(
        """SELECT s.field, s.fact, d.content FROM suggestions s INDEXED BY suggestions_corrected
        JOIN decisions d ON d.id = s.standing
        WHERE s.corrected AND s.match = ? ORDER BY s.field = ? DESC, d.id DESC LIMIT ?""",
        comparable(fact.field, fact.value),
        fact.field,
        _MOST_READ,
    )
    found = []
    for row in rows:
        suggested, decided = Fact.from_json(json.loads(row["fact"])), json.loads(row["content"])
        if FIELDS[row["field"]].kind is not fact.spec.kind or fact.actor.contradicts(suggested.actor):
            continue  # it was a namesake who was corrected
        # A spelling holds in any role; a change of role holds only for the role that was wrong.
        field = decided["field"] if row["field"] == fact.field else fact.field
        if (field, decided["value"]) != (fact.field, fact.value):
            found.append(_Precedent(suggested, replace(fact, field=field, value=decided["value"])))
    return found


def latest_correction(workspace: Workspace, fact: Fact) -> Fact | None:
    """For a curator who asks to repeat it."""
    return next((precedent.correction for precedent in _precedents(workspace, fact)), None)


def _is_accepted_somewhere(workspace: Workspace, fact: Fact) -> bool:
    sql = "SELECT 1 FROM stated WHERE field = ? AND value = ? AND accepted"
    return bool(workspace.one(sql, fact.field, fact.value))


def _has_the_same_words_around(one: Fact, other: Fact) -> bool:
    ours, theirs = (match_key(fact.evidence[0].quote) if fact.evidence else "" for fact in (one, other))
    return ours == theirs and ours not in ("", match_key(one.value))


def _is_the_same_mistake(fact: Fact, precedent: _Precedent) -> bool:
    """That one book was not by Hugo says nothing of Hugo's own books. That "Hvgo" is Hugo holds elsewhere too."""
    if fact.spec.kind is not Kind.ACTOR or _has_the_same_words_around(fact, precedent.suggested):
        return True
    # What a header or a catalogue declares is no misreading, unless the corrected one was declared likewise.
    is_as_weak = fact.stage == precedent.suggested.stage or fact.confidence <= precedent.suggested.confidence
    correction = precedent.correction
    return is_as_weak and correction.field == fact.field and is_respelling(fact.value, correction.value)


def correction_for(workspace: Workspace, fact: Fact) -> Fact | None:
    """What to offer unasked. Nothing, if a curator has accepted the value as it is."""
    precedents = _precedents(workspace, fact)
    if not precedents or _is_accepted_somewhere(workspace, fact):
        return None
    return next((precedent.correction for precedent in precedents if _is_the_same_mistake(fact, precedent)), None)
