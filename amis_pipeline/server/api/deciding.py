"""Routes that decide, and that undo."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from amis_pipeline.core.errors import UsageError
from amis_pipeline.core.fact import Evidence
from amis_pipeline.core.text import squeeze
from amis_pipeline.server.api.models import Authority, Id, Outcome, Page, Paging, Request
from amis_pipeline.server.services import Curator, Opened
from amis_pipeline.workspace import bulk, decisions, history, log
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.selection import MOST_LISTED, FieldName, Number, Selection, Text
from amis_pipeline.workspace.suggestions import document_row
from amis_pipeline.workspace.texts import evidence_at

router = APIRouter()


class Selected(Request):
    """The words that a new fact comes from: a span of the text, or a quotation from the header."""

    start: Number | None = None
    end: Number | None = None
    xpath: Text | None = None
    quote: Text = ""

    def evidence(self, workspace: Workspace, document: int) -> Evidence:
        document_row(workspace, document)
        if self.start is not None and self.end is not None:
            return evidence_at(workspace, document, self.start, self.end)
        if not (self.xpath and self.quote.strip()):
            raise UsageError("the selection holds no words of this text")
        return Evidence(squeeze(self.quote), xpath=self.xpath)


class Decision(Request):
    verdict: decisions.Verdict
    key: Text = ""
    value: Text | None = None
    field: Text | None = None
    scope: Text | None = None
    seen: Number = Field(0, description="The document's `seen`. If someone has decided since, the answer is 409.")
    evidence: Selected | None = Field(None, description="With `add`.")
    authority: Authority | None = Field(None, description="Replaces an actor's life dates and ids.")

    def as_choice(self, workspace: Workspace, document: int) -> decisions.Choice:
        return decisions.Choice(
            **self.model_dump(exclude={"evidence", "authority"}),
            evidence=(self.evidence.evidence(workspace, document),) if self.evidence else (),
            authority=self.authority.as_data() if self.authority else None,
        )


class Addition(Request):
    selection: Selection
    field: FieldName
    value: Text


class PartsDecision(Request):
    verdict: Literal["accept", "reject"]
    keys: list[Text] = Field(
        [], max_length=MOST_LISTED, description="Of the parts' entries. With none, the whole table."
    )
    with_weak: bool = Field(False, description="Take the table's weak candidates too.")


class Everywhere(Request):
    document: Number
    key: Text
    verdict: Literal["accept", "reject", "correct"]


class ActionView(BaseModel):
    id: int
    curator: str
    at: str
    kind: str
    undoes: int | None
    undoable: bool
    count: int
    document: int | None
    value: str | None
    documents: int = Field(description="How many it touched. What follows is of its first decision.")
    file: str | None = None
    title: str | None = None
    field: str | None = None
    old_field: str | None = None
    old_value: str | None = None


@router.post("/documents/{document}/decisions")
def decide(workspace: Opened, curator: Curator, document: Id, decision: Decision) -> Outcome:
    """It is on disk before the answer is sent."""
    return Outcome.of(decisions.decide(workspace, curator, document, decision.as_choice(workspace, document)))


@router.post("/documents/{document}/parts/decisions")
def decide_parts(workspace: Opened, curator: Curator, document: Id, decision: PartsDecision) -> Outcome:
    """Accept or reject undecided parts with their facts, as one action."""
    return Outcome.of(bulk.decide_parts(workspace, curator, document, **decision.model_dump()))


@router.post("/bulk/accept")
def accept_shown(workspace: Opened, curator: Curator, chosen: Selection) -> Outcome:
    """Accept the undecided suggestions that a filter shows, rivals excepted."""
    return Outcome.of(bulk.accept_shown(workspace, curator, chosen))


@router.post("/bulk/everywhere")
def decide_everywhere(workspace: Opened, curator: Curator, asked: Everywhere) -> Outcome:
    """Accept, reject or correct every undecided suggestion with the same field and value."""
    return Outcome.of(bulk.decide_everywhere(workspace, curator, asked.document, asked.key, asked.verdict))


@router.post("/bulk/add")
def add_everywhere(workspace: Opened, curator: Curator, asked: Addition) -> Outcome:
    """Give a value to every document of a selection. It replaces no accepted one."""
    return Outcome.of(bulk.set_everywhere(workspace, curator, asked.selection, asked.field, asked.value))


@router.get("/actions")
def list_actions(workspace: Opened, paging: Annotated[Paging, Query()]) -> Page[ActionView]:
    """The log, newest first."""
    actions = [ActionView(**action) for action in history.history(workspace, paging.limit, paging.offset)]
    return Page(total=workspace.one("SELECT count(*) FROM actions"), items=actions)


@router.get("/actions/last")
def last_action(workspace: Opened, curator: Curator) -> ActionView | None:
    """What `POST /actions/last/undo` would undo."""
    last = log.last_action(workspace, curator)
    return ActionView(**history.describe_action(workspace, last)) if last else None


@router.post("/actions/last/undo")
def undo_last(workspace: Opened, curator: Curator) -> Outcome:
    """Undo your own last action that is not yet undone."""
    last = log.last_action(workspace, curator)
    return Outcome.of(log.undo(workspace, curator, last)) if last else Outcome(action=None, decided=0, skipped=0)


@router.post("/actions/{action}/undo")
def undo(workspace: Opened, curator: Curator, action: Id) -> Outcome:
    return Outcome.of(log.undo(workspace, curator, action))
