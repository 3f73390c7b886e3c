"""Routes about one person or body across the corpus."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from amis_pipeline.core.errors import ConflictError
from amis_pipeline.core.fields import FIRM_FIELDS
from amis_pipeline.server.api.links import LinkView
from amis_pipeline.server.api.models import Authority, Outcome, Request
from amis_pipeline.server.services import Curator, Opened, Served
from amis_pipeline.system.web import shown_address
from amis_pipeline.workspace import authorities, people
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.selection import Number, Text

router = APIRouter()
_SECONDS_FOR_AN_ANSWER = 15


class Who(Request):
    name: Text
    document: Number | None = Field(default=None, description="One of their books, to tell them from a namesake.")

    def found_in(self, workspace: Workspace) -> people.Person:
        return people.find_person(workspace, self.name, self.document)


class PersonView(BaseModel):
    name: str
    forms: dict[str, int] = Field(description="Each form of the name, with its number of books.")
    birth: str
    death: str
    ids: list[str]
    mentions: list[people.Mention]
    namesakes: list[people.Mention] = Field(description="One mention of each other person of this name.")
    authorities: list[LinkView]


class Two(Request):
    one: Who
    other: Who = Field(description="The same again joins one person's own books.")


class Seat(Request):
    document: Number
    node: Text


class Description(Request):
    who: Who
    authority: Authority


class Enquiry(Request):
    who: Who
    service: Text = Field(
        description="The `reconciliation` of `GET /setup`, to show that you know where the name goes."
    )


@router.get("/people")
def read_person(workspace: Opened, who: Annotated[Who, Query()]) -> PersonView:
    """Accepted and undecided facts alike."""
    with workspace.still():
        person = who.found_in(workspace)
        links = authorities.candidates_for(workspace, person)
    return PersonView(
        name=person.actor.name,
        forms=person.forms,
        birth=person.actor.birth,
        death=person.actor.death,
        ids=list(person.actor.ids),
        mentions=person.mentions,
        namesakes=person.namesakes,
        authorities=[LinkView(**link) for link in links],
    )


@router.post("/people/merge")
def merge_people(workspace: Opened, curator: Curator, two: Two) -> Outcome:
    """Each book keeps its own form of the name, and all share one node."""
    with workspace.transaction():
        return Outcome.of(
            people.merge_people(workspace, curator, two.one.found_in(workspace), two.other.found_in(workspace))
        )


@router.post("/people/split")
def split_person(workspace: Opened, curator: Curator, seat: Seat) -> Outcome:
    return Outcome.of(people.split_person(workspace, curator, seat.document, seat.node))


@router.post("/people/description")
def describe_person(workspace: Opened, curator: Curator, asked: Description) -> Outcome:
    """Set the life dates and ids in all their books, which accepts the name there."""
    with workspace.transaction():
        return Outcome.of(
            people.describe_person(workspace, curator, asked.who.found_in(workspace), asked.authority.as_data())
        )


@router.post("/people/reconciliation")
def reconcile(services: Served, workspace: Opened, enquiry: Enquiry) -> list[LinkView]:
    """Send the name to the service of the settings, and keep its candidates as links to decide."""
    repository = services.repository
    if enquiry.service != shown_address(repository.reconciliation):
        raise ConflictError("the settings name another service; load the page again")
    person = enquiry.who.found_in(workspace)
    is_a_firm = all(mention.role in FIRM_FIELDS for mention in person.mentions)
    type_id = "" if is_a_firm else repository.type_of_people()
    authorities.ask_about(
        workspace, authorities.Service(repository.reconciliation, type_id, _SECONDS_FOR_AN_ANSWER), person
    )
    return [LinkView(**link) for link in authorities.candidates_for(workspace, person)]
