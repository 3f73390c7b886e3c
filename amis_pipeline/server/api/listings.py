"""Lists of the accepted things."""

from collections.abc import Callable
from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel

from amis_pipeline.server.api.models import Page, Paging
from amis_pipeline.server.services import Served
from amis_pipeline.store.catalogue import KINDS
from amis_pipeline.workspace.selection import Text

router = APIRouter()


class Search(Paging):
    q: Text = ""


class Resource(BaseModel):
    iri: str
    label: str


def _listing(kind: str) -> Callable[..., Page[Resource]]:
    def search(services: Served, wanted: Annotated[Search, Query()]) -> Page[Resource]:
        """Accepted facts only. `GET /resource?iri=` describes each."""
        found = services.catalogue.search(kind, wanted.q)
        page = found[wanted.offset : wanted.offset + wanted.limit]
        return Page(total=len(found), items=[Resource(iri=iri, label=label) for iri, label in page])

    return search


for _kind in KINDS:
    router.get(f"/{_kind}", name=_kind)(_listing(_kind))
