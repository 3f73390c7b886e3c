"""Which documents and suggestions are meant. The API takes this very model as its filter."""

import json
from collections.abc import Mapping
from typing import Annotated, Literal, NamedTuple

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from amis_pipeline.core.fields import ESSENTIAL_FIELDS, FIELDS
from amis_pipeline.core.text import clean, words
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.digests import IS_ROUTINE
from amis_pipeline.workspace.notes import IS_OPEN_QUESTION
from amis_pipeline.workspace.suggestions import AWAITS, CONFIDENCE, WITH_RULES

LARGEST_NUMBER = 2**53  # that JavaScript holds exactly
_LONGEST_TEXT = 5000
_MOST_SEARCH_WORDS = 20
MOST_LISTED = 500


def _known_field(name: str) -> str:
    if name and name not in FIELDS:
        raise ValueError("there is no such field")
    return name


Number = Annotated[int, Field(ge=0, le=LARGEST_NUMBER)]
Text = Annotated[str, Field(max_length=_LONGEST_TEXT), AfterValidator(clean)]
FieldName = Annotated[str, Field(json_schema_extra={"enum": ["", *FIELDS]}), AfterValidator(_known_field)]
Confidence = Annotated[float, Field(ge=0, le=1)]
Status = Literal["", "open", "new", "started", "done", "flagged", "complete", "incomplete", "asked"]

IS_INCOMPLETE = "(" + " OR ".join(f"d.{field} = ''" for field in ESSENTIAL_FIELDS) + ")"
_STATUSES = {
    "": "1",
    "open": "(d.pending OR d.flagged)",
    "new": "d.pending AND NOT d.decided",
    "started": "d.pending AND d.decided",
    "done": "NOT d.pending",
    "flagged": "d.flagged",
    "complete": f"NOT d.pending AND NOT {IS_INCOMPLETE}",
    "incomplete": IS_INCOMPLETE,
    "asked": f"d.id IN (SELECT document FROM notes n WHERE {IS_OPEN_QUESTION})",
}
_LACKS = "NOT EXISTS (SELECT 1 FROM stated v WHERE v.document = d.id AND v.field = ? AND v.is_main)"
_STATES = "d.id IN (SELECT document FROM stated WHERE field = ? AND value = ?)"


class Condition(NamedTuple):
    """SQL about a document `d` or a suggestion `s`, with the values of its question marks."""

    sql: str
    parameters: tuple[object, ...] = ()


def all_of(conditions: list[Condition]) -> Condition:
    sql = " AND ".join(condition.sql for condition in conditions)
    parameters = tuple(value for condition in conditions for value in condition.parameters)
    return Condition(sql or "1", parameters)


def holding_each_word(column: str, search: str) -> list[Condition]:
    """`column` holds a match key."""
    return [Condition(f"instr({column}, ?)", (word,)) for word in words(search)[:_MOST_SEARCH_WORDS]]


def _those_given(values_by_sql: Mapping[str, object]) -> list[Condition]:
    return [Condition(sql, (value,)) for sql, value in values_by_sql.items() if value not in (None, "")]


class Selection(BaseModel):
    model_config = ConfigDict(extra="forbid")  # a misspelt filter must not be taken for no filter

    q: Text = ""
    language: Text = ""
    genre: Text = ""
    status: Status = ""
    document: Number | None = None
    field: Text = ""
    min_confidence: Confidence | None = None
    max_confidence: Confidence | None = None
    conflict: bool = False
    routine: bool | None = Field(default=None, description="Only the routine suggestions, or only the others.")
    ids: list[Number] = Field(default=[], max_length=MOST_LISTED, description="Only these documents.")
    missing: FieldName = Field(default="", description="Documents with no value for this field.")
    having: FieldName = Field(default="", description="Documents that have `value` in this field.")
    value: Text = ""

    def of_documents(self) -> list[Condition]:
        conditions = [Condition("d.present"), Condition(_STATUSES[self.status])]
        conditions += holding_each_word("d.search", self.q)
        if self.ids:
            conditions.append(Condition("d.id IN (SELECT value FROM json_each(?))", (json.dumps(self.ids),)))
        if self.having:
            conditions.append(Condition(_STATES, (self.having, self.value)))
        return conditions + _those_given(
            {
                "d.language = ?": self.language,
                "d.genre = ?": self.genre,
                "d.id = ?": self.document,
                _LACKS: self.missing,
            }
        )

    def of_suggestions(self) -> list[Condition]:
        conditions = _those_given(
            {
                "s.field = ?": self.field,
                f"{CONFIDENCE} >= ?": self.min_confidence,
                f"{CONFIDENCE} <= ?": self.max_confidence,
            }
        )
        if self.conflict:
            conditions.append(Condition("s.conflict"))
        if self.routine is not None:
            conditions.append(Condition(f"{IS_ROUTINE} = ?", (self.routine,)))
        return conditions

    def where(self) -> Condition:
        """The documents that it means. If it speaks of suggestions, they have one such."""
        conditions = self.of_documents()
        if about_suggestions := self.of_suggestions():
            still_open = "s.status != 'rejected'" if self.status == "done" else AWAITS
            inner = all_of(about_suggestions)
            sql = f"EXISTS (SELECT 1 FROM {WITH_RULES} WHERE s.document = d.id AND {still_open} AND {inner.sql})"
            conditions.append(Condition(sql, inner.parameters))
        return all_of(conditions)

    def documents(self, workspace: Workspace) -> list[int]:
        where, parameters = self.where()
        rows = workspace.run(f"SELECT d.id FROM documents d WHERE {where} ORDER BY d.name", *parameters)
        return [document for (document,) in rows]
