"""Routes about links: those that were suggested, and works merged or split by hand."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from amis_pipeline.server.api.models import Decided, Id, Outcome, Page, Paging, Request
from amis_pipeline.server.services import Curator, Opened
from amis_pipeline.workspace import links, works
from amis_pipeline.workspace.selection import MOST_LISTED, Confidence, Number, Text

router = APIRouter()
LinkKind = Literal["", "work", "actor", "authority"]


class LinkDecision(Request):
    verdict: Literal["accept", "reject", "reset"]
    without: list[Number] = Field([], description="Members to leave out, by position.")
    seen: Number = Field(0, description="The link's `latest`.")


class LinkSelection(Paging):
    kind: LinkKind = ""
    status: Literal["", "pending", "accepted", "rejected"] = ""


class LinkMember(BaseModel):
    document: int
    file: str
    label: str
    language: str
    included: bool
    title: str
    author: str
    year: int | None
    roles: list[str] = []
    birth: str = ""
    death: str = ""
    ids: list[str] = []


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


class SureLinks(Request):
    kind: LinkKind = ""
    min_confidence: Confidence = 0


class ManyLinks(SureLinks):
    keys: list[Text] = Field([], max_length=MOST_LISTED, description="With none, all but an authority's candidates.")


class OtherWork(Request):
    document: Number


@router.get("/links")
def list_links(workspace: Opened, chosen: Annotated[LinkSelection, Query()]) -> Page[LinkView]:
    total, found = links.list_links(workspace, chosen.kind, chosen.status, chosen.limit, chosen.offset)
    return Page(total=total, items=[LinkView(**link) for link in found])


@router.post("/links/{key}/decisions")
def decide_link(workspace: Opened, curator: Curator, key: str, decision: LinkDecision) -> Outcome:
    return Outcome.of(links.decide_link(workspace, curator, key, decision.verdict, decision.without, decision.seen))


@router.get("/bulk/links")
def count_links(workspace: Opened, chosen: Annotated[SureLinks, Query()]) -> int:
    """How many links a POST of the same would accept."""
    return len(links.undecided_links(workspace, chosen.kind, chosen.min_confidence))


@router.post("/bulk/links")
def accept_links(workspace: Opened, curator: Curator, chosen: ManyLinks) -> Outcome:
    """Accept undecided links with all their members, as one action."""
    return Outcome.of(links.accept_links(workspace, curator, chosen.kind, chosen.min_confidence, chosen.keys))


@router.get("/documents/{document}/work")
def read_work(workspace: Opened, document: Id) -> works.Work:
    """The editions and translations of this document's work."""
    return works.read_work(workspace, document)


@router.post("/documents/{document}/work/merge")
def merge_works(workspace: Opened, curator: Curator, document: Id, other: OtherWork) -> Outcome:
    return Outcome.of(works.merge_works(workspace, curator, document, other.document))


@router.post("/documents/{document}/work/split")
def split_work(workspace: Opened, curator: Curator, document: Id) -> Outcome:
    """Make this document a work of its own."""
    return Outcome.of(works.split_work(workspace, curator, document))
