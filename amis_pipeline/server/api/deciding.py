"""Routes that decide, and that undo."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from amis_pipeline.server.api.models import Decided, Id, Outcome, Page, Paging, Request
from amis_pipeline.server.services import Curator, Opened
from amis_pipeline.workspace import bulk, decisions, links, log
from amis_pipeline.workspace.selection import Number, Selection, Text

router = APIRouter()


class Decision(Request):
    verdict: decisions.Verdict
    key: Text = ""
    value: Text | None = None
    field: Text | None = None
    scope: Text | None = None
    seen: Number = Field(0, description="The document's `seen`. If someone has decided since, the answer is 409.")


class PartsDecision(Request):
    verdict: Literal["accept", "reject"]
    keys: list[Text] = Field([], max_length=500, description="Of the parts' entries. With none, the whole table.")
    with_weak: bool = Field(False, description="Take the table's weak candidates too.")


class Everywhere(Request):
    document: Number
    key: Text
    verdict: Literal["accept", "reject", "correct"]


class LinkDecision(Request):
    verdict: Literal["accept", "reject", "reset"]
    without: list[Number] = Field([], description="Members to leave out, by position.")
    seen: Number = Field(0, description="The link's `latest`.")


class LinkSelection(Paging):
    kind: Literal["", "work", "actor", "authority"] = ""
    status: Literal["", "pending", "accepted", "rejected"] = ""


class LinkMember(BaseModel):
    document: int
    file: str
    label: str
    language: str
    included: bool


class LinkView(BaseModel):
    key: str
    kind: str
    label: str
    iri: str
    reason: str
    confidence: float
    status: Decided
    latest: int
    members: list[LinkMember]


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


@router.post("/documents/{document}/decisions")
def decide(workspace: Opened, curator: Curator, document: Id, decision: Decision) -> Outcome:
    """It is on disk before the answer is sent."""
    return Outcome.of(decisions.decide(workspace, curator, document, decisions.Choice(**decision.model_dump())))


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


@router.get("/links")
def list_links(workspace: Opened, chosen: Annotated[LinkSelection, Query()]) -> Page[LinkView]:
    total, found = links.list_links(workspace, chosen.kind, chosen.status, chosen.limit, chosen.offset)
    return Page(total=total, items=[LinkView(**link) for link in found])


@router.post("/links/{key}/decisions")
def decide_link(workspace: Opened, curator: Curator, key: str, decision: LinkDecision) -> Outcome:
    return Outcome.of(links.decide_link(workspace, curator, key, decision.verdict, decision.without, decision.seen))


@router.get("/actions")
def list_actions(workspace: Opened, paging: Annotated[Paging, Query()]) -> Page[ActionView]:
    """The log, newest first."""
    actions = [ActionView(**action) for action in log.history(workspace, paging.limit, paging.offset)]
    return Page(total=workspace.one("SELECT count(*) FROM actions"), items=actions)


@router.post("/actions/last/undo")
def undo_last(workspace: Opened, curator: Curator) -> Outcome:
    """Undo your own last action that is not yet undone."""
    last = log.last_action(workspace, curator)
    return Outcome.of(log.undo(workspace, curator, last)) if last else Outcome(action=None, decided=0, skipped=0)


@router.post("/actions/{action}/undo")
def undo(workspace: Opened, curator: Curator, action: Id) -> Outcome:
    return Outcome.of(log.undo(workspace, curator, action))
