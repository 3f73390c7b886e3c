"""The shapes of requests and answers. The OpenAPI description is made from them."""

from typing import Annotated, Generic, Literal, TypeVar

from fastapi import Path
from pydantic import BaseModel, ConfigDict, Field

from amis_pipeline.core.fact import Evidence
from amis_pipeline.core.fields import Kind, Level
from amis_pipeline.workspace.browse import Cell
from amis_pipeline.workspace.edits import AuthorityData
from amis_pipeline.workspace.log import Action
from amis_pipeline.workspace.selection import LARGEST_NUMBER, MOST_LISTED, Number, Selection, Text

_Entry = TypeVar("_Entry")
Id = Annotated[int, Path(ge=0, le=LARGEST_NUMBER)]
Decided = Literal["pending", "accepted", "rejected"]


class Request(BaseModel):
    """A misspelt filter must not be taken for no filter."""

    model_config = ConfigDict(extra="forbid")


class Problem(BaseModel):
    detail: str


class Paging(Request):
    limit: Annotated[int, Field(ge=1, le=MOST_LISTED)] = 50
    offset: Number = 0


class Page(BaseModel, Generic[_Entry]):
    total: int
    items: list[_Entry]


class PagedSelection(Selection, Paging):
    pass


class Authority(Request):
    birth: Text = ""
    death: Text = ""
    ids: list[Text] = Field(default=[], max_length=MOST_LISTED, description="Addresses, or like viaf:123.")

    def as_data(self) -> AuthorityData:
        return AuthorityData(self.birth, self.death, tuple(self.ids))


class DocumentSummary(BaseModel):
    id: int
    uid: str
    name: str
    title: str
    author: str
    language: str
    genre: str
    year: int | None
    pending: int
    accepted: int
    decided: int
    conflicts: int
    flagged: int
    certainty: float
    key_certainty: float = Field(description="The lowest confidence among the undecided facts that identify the book.")
    routine: int = Field(description="How many of the pending are routine.")
    missing: list[str] = Field(description="Of title and author, those that it lacks.")
    questions: int = Field(description="Open questions to colleagues.")
    seen: int = Field(description="Send it with a decision, to show what you had seen.")
    cells: dict[str, list[Cell]] = Field(default={}, description="The values of each of the `columns` asked for.")


class Correction(BaseModel):
    field: str
    value: str


class SuggestionView(BaseModel):
    document: int
    key: str
    field: str
    level: Level
    kind: Kind
    scope: str
    value: str
    suggested: Correction = Field(description="The field and the value before any edit.")
    details: dict[str, str]
    confidence: float
    in_graph: bool
    status: Decided
    flagged: bool = Field(description="The evidence changed, or is gone, since it was decided.")
    conflict: bool
    routine: bool = Field(description="Whether it is of the many that are seldom worth a look each.")
    stage: str
    method: str
    evidence: list[Evidence]
    curator: str
    decided_at: str
    latest: int
    correction: Correction | None = Field(description="How a curator corrected this value elsewhere.")


class Outcome(BaseModel):
    action: int | None = Field(description="Give it to undo. Null if nothing was decided.")
    decided: int
    skipped: int

    @classmethod
    def of(cls, action: Action) -> "Outcome":
        return cls(action=action.id or None, decided=action.count, skipped=action.skipped)
