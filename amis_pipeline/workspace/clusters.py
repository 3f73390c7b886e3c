"""The clusters of near spellings in a field's index, and merging them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from amis_pipeline.core.actor import Actor
from amis_pipeline.core.fields import FIELDS, Kind
from amis_pipeline.core.text import match_key
from amis_pipeline.linking.clusters import clusters, near_pairs
from amis_pipeline.workspace.bulk import correct_each
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.edits import read_value
from amis_pipeline.workspace.log import Action, acting
from amis_pipeline.workspace.suggestions import suggestions_of
from amis_pipeline.workspace.values import IS_PRESENT, Value

_SPELT_KINDS = (Kind.ACTOR, Kind.PLACE, Kind.TITLE, Kind.TEXT)
# In these, one letter tells two things apart.
_CODES = ("identifier", "isbn", "shelfmark", "volume", "size", "licence", "summary", "other_format")


def has_spellings(field: str) -> bool:
    return field in FIELDS and FIELDS[field].kind in _SPELT_KINDS and field not in _CODES


def _bearers(workspace: Workspace, field: str, value: str) -> list[Actor]:
    rows = workspace.run(
        f"SELECT DISTINCT birth, death, ids FROM stated WHERE field = ? AND value = ? AND {IS_PRESENT}", field, value
    )
    return [Actor(value, (), birth, death, tuple(ids.splitlines())) for birth, death, ids in rows]


def _worth(value: Value) -> tuple[object, ...]:
    """Lowest for the spelling to propose: in full, not in capitals, common, accepted, with its accents."""
    text = value.value
    begins_with_an_initial = len(match_key(text).partition(" ")[0]) == 1
    return begins_with_an_initial, text.isupper(), "," in text, -value.count, -value.accepted, text.isascii(), text


def list_clusters(workspace: Workspace, field: str, limit: int, offset: int = 0) -> tuple[int, list[list[Value]]]:
    """How many there are, and one page of them: those of the most documents first, each led by its best spelling."""
    if not has_spellings(field):
        return 0, []
    rows = workspace.run(
        f"""SELECT value, count(DISTINCT document), count(DISTINCT document) FILTER (WHERE accepted), match
        FROM stated WHERE field = ? AND {IS_PRESENT} GROUP BY value""",
        field,
    ).fetchall()
    kind = FIELDS[field].kind
    pairs = near_pairs([row["match"] for row in rows], are_names=kind is Kind.ACTOR)

    @cache
    def value_at(position: int) -> Value:
        return Value(*rows[position][:3])

    @cache
    def bearers_at(position: int) -> list[Actor]:
        return _bearers(workspace, field, rows[position]["value"])

    def are_two(one: int, other: int) -> bool:
        return any(ours.contradicts(theirs) for ours in bearers_at(one) for theirs in bearers_at(other))

    if kind in (Kind.ACTOR, Kind.PLACE):
        pairs = {pair for pair in pairs if not are_two(*pair)}
    found = [list(map(value_at, cluster)) for cluster in clusters(pairs, lambda position: _worth(value_at(position)))]
    found.sort(key=lambda cluster: (-sum(value.count for value in cluster), cluster[0].value))
    return len(found), found[offset : offset + limit]


def _respell(action: Action, document: int, field: str, values: set[str], into: str) -> None:
    wanted = []
    for suggestion in suggestions_of(action.workspace, document):
        fact = suggestion.fact
        if not (suggestion.stands and fact.field == field and fact.value in values):
            continue
        if suggestion.awaits_decision and fact.needs_reading:
            action.skipped += 1  # a correction would accept it, which only a curator who reads it may do
        else:
            wanted.append(suggestion)
    if wanted:
        keys = {suggestion.key for suggestion in wanted}
        correct_each(action, document, keys, replace(wanted[0].fact, value=into))


def merge_values(workspace: Workspace, curator: str, field: str, values: Sequence[str], into: str) -> Action:
    """Corrects each of `values` to `into`, wherever it stands in this field."""
    read_value(field, into)  # refuses what the field cannot hold
    others = set(values) - {into}
    with acting(workspace, curator, "merge values") as action:
        documents: set[int] = set()
        for value in others:
            sql = f"SELECT document FROM stated WHERE field = ? AND value = ? AND {IS_PRESENT}"
            documents.update(document for (document,) in workspace.run(sql, field, value))
        for document in sorted(documents):
            _respell(action, document, field, others, into)
    return action
