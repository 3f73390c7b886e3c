"""The index of a field's values across the corpus."""

from dataclasses import dataclass
from itertools import islice
from typing import Literal

from amis_pipeline.core.fields import FIELDS, FIRM_FIELDS, Kind
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.selection import Condition, all_of, holding_each_word

IS_PRESENT = "document NOT IN (SELECT id FROM documents WHERE NOT present)"
Order = Literal["count", "value"]
_ORDERS = {"count": "count DESC, sort_key", "value": "sort_key"}


@dataclass(frozen=True)
class Value:
    value: str
    count: int  # of documents
    accepted: int  # of those, in how many it is accepted


def list_values(
    workspace: Workspace, field: str, search: str, order: Order, limit: int, offset: int = 0
) -> tuple[int, list[Value]]:
    """How many different values have the words of `search`, and one page of them."""
    conditions = [Condition("field = ?", (field,)), Condition(IS_PRESENT), *holding_each_word("match", search)]
    where, parameters = all_of(conditions)
    total = workspace.one(f"SELECT count(DISTINCT value) FROM stated WHERE {where}", *parameters)
    rows = workspace.run(
        f"""SELECT value, count(DISTINCT document) AS count, count(DISTINCT document) FILTER (WHERE accepted)
        FROM stated WHERE {where} GROUP BY value ORDER BY {_ORDERS[order]}, value LIMIT ? OFFSET ?""",
        *parameters,
        limit,
        offset,
    )
    return total, [Value(*row) for row in rows]


def _like_fields(field: str) -> list[str]:
    """A translator may be some other book's author, and a town may be any field's."""
    kind = FIELDS[field].kind
    if kind not in (Kind.ACTOR, Kind.PLACE):
        return [field]
    is_firm = field in FIRM_FIELDS
    return [name for name, spec in FIELDS.items() if spec.kind is kind and (name in FIRM_FIELDS) == is_firm]


def completions(workspace: Workspace, field: str, typed: str, limit: int) -> dict[str, int]:
    """Values with their counts, the field's own first."""
    found: dict[str, int] = {}
    for name in sorted(_like_fields(field), key=lambda name: name != field) if field else ():
        for value in list_values(workspace, name, typed, "count", limit)[1]:
            found.setdefault(value.value, value.count)
        if len(found) >= limit:
            break
    return dict(islice(found.items(), limit))
