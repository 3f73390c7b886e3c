"""Routes about the index of a field's values."""

from typing import Annotated

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from amis_pipeline.server.api.models import Outcome, Page, Paging, Request
from amis_pipeline.server.services import Curator, Opened
from amis_pipeline.workspace import clusters, thesaurus, values
from amis_pipeline.workspace.selection import MOST_LISTED, FieldName, Text
from amis_pipeline.workspace.values import Value

router = APIRouter()
_MOST_COMPLETIONS = 8


class OfAField(Paging):
    field: FieldName


class ValueSearch(OfAField):
    q: Text = ""
    sort: values.Order = "count"


class Cluster(BaseModel):
    values: list[Value] = Field(description="The spelling to propose comes first.")


class Merge(Request):
    field: FieldName
    values: list[Text] = Field(max_length=MOST_LISTED)
    into: Text


class Completion(BaseModel):
    value: str
    count: int = Field(description="Of documents; 0 for a concept of the thesaurus that none has.")


@router.get("/values")
def list_values(workspace: Opened, wanted: Annotated[ValueSearch, Query()]) -> Page[Value]:
    """The values that stand, accepted or still suggested, with their numbers of documents."""
    total, found = values.list_values(workspace, wanted.field, wanted.q, wanted.sort, wanted.limit, wanted.offset)
    return Page(total=total, items=found)


@router.get("/values/clusters")
def list_clusters(workspace: Opened, wanted: Annotated[OfAField, Query()]) -> Page[Cluster]:
    """Near spellings. Names that life dates or ids show to be different people's are not put together."""
    total, found = clusters.list_clusters(workspace, wanted.field, wanted.limit, wanted.offset)
    return Page(total=total, items=[Cluster(values=cluster) for cluster in found])


@router.post("/values/merge")
def merge_values(workspace: Opened, curator: Curator, merge: Merge) -> Outcome:
    """Correct each of `values` to `into` throughout the corpus, as one action."""
    return Outcome.of(clusters.merge_values(workspace, curator, merge.field, merge.values, merge.into))


@router.get("/values/completions")
def complete(workspace: Opened, field: FieldName, q: Text = "", language: Text = "en") -> list[Completion]:
    """What a curator who has typed `q` may mean: the corpus's values in any like field, then the thesaurus's."""
    counts = values.completions(workspace, field, q, _MOST_COMPLETIONS)
    if field == "subject":
        for label in thesaurus.subjects_like(workspace, q, language, _MOST_COMPLETIONS):
            counts.setdefault(label, 0)
    return [Completion(value=value, count=count) for value, count in counts.items()]
