"""The catalogue's pages: what a person sees of the accepted data. They need no script."""

import json
import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import quote

import pyoxigraph as ox
from fastapi import Query, Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader

from amis_pipeline.graph.terms import PREFIXES, short_form
from amis_pipeline.server.services import Served, Services
from amis_pipeline.store.catalogue import LABEL
from amis_pipeline.store.description import Value
from amis_pipeline.store.negotiation import best_type
from amis_pipeline.store.walking import MOST_LISTED
from amis_pipeline.workspace.wording import LANGUAGES, Language, wording

VARY = "Accept, Accept-Language"
_FOLDER = Path(__file__).parent
_PAGE = 50
_TEMPLATES = Environment(loader=FileSystemLoader(_FOLDER), autoescape=True, trim_blocks=True, lstrip_blocks=True)


@cache
def _wording(language: Language) -> dict[str, str]:
    """Fields are named as the review pages name them."""
    own = json.loads((_FOLDER / "wording.json").read_bytes())
    column = LANGUAGES.index(language)
    return wording("fields", language) | {key: row[column] for key, row in own.items()}


def _language(request: Request) -> Language:
    asked = re.findall(r"([A-Za-z]+)[\w-]*(\s*;\s*q=[\d.]+)?", request.headers.get("accept-language", ""))
    # Weighed as media types are. A region counts as its language, at the weight of whichever comes first.
    ranges = ",".join(f"language/{name}{weight}" for name, weight in reversed(asked))
    offered = {f"language/{name}": name for name in LANGUAGES}
    return offered.get(best_type(ranges, list(offered)) or "", LANGUAGES[0])


def _render(template: str, request: Request, services: Services, **values: Any) -> str:
    def href(iri: str) -> str:
        if iri.startswith((services.base, PREFIXES["iso"])):
            return f"/resource?iri={quote(iri, safe='')}"
        return iri if iri.startswith(("http://", "https://")) else ""

    language = _language(request)
    return _TEMPLATES.get_template(template).render(
        language=language, words=_wording(language), repository=services.repository.name, href=href, **values
    )


def resource_page(request: Request, services: Services, iri: str, statements: Sequence[ox.Quad]) -> str:
    labels = {
        q.subject: q.object.value for q in statements if q.predicate == LABEL and isinstance(q.object, ox.Literal)
    }

    def shown(term: ox.NamedNode | ox.Literal) -> Value:
        if isinstance(term, ox.Literal):
            return Value(term.value)
        return Value(labels.get(term, short_form(term.value.removeprefix(services.base))), term.value)

    rows = [[shown(term) for term in q.triple] for q in statements if q.predicate != LABEL or q.subject.value == iri]  # type: ignore[union-attr]
    with services.catalogue.describer(services.base, _language(request)) as describer:
        about = describer.describe(iri)
    return _render("resource.html", request, services, iri=iri, about=about, statements=rows, most=MOST_LISTED)


def missing_page(request: Request, services: Services, iri: str) -> HTMLResponse:
    return HTMLResponse(_render("missing.html", request, services, iri=iri), 404, {"Vary": VARY})


def browse(
    request: Request,
    services: Served,
    kind: Annotated[str, Query(pattern="^(works|parts|actors)$")] = "works",
    q: str = "",
    offset: Annotated[int, Query(ge=0)] = 0,
) -> HTMLResponse:
    found = services.catalogue.search(kind, q)
    with services.catalogue.describer(services.base, _language(request)) as describer:
        entries = [describer.entry(iri, label) for iri, label in found[offset : offset + _PAGE]]
    paging = {"total": len(found), "offset": offset, "size": _PAGE}
    page = _render("browse.html", request, services, kind=kind, q=q, entries=entries, **paging)
    return HTMLResponse(page, headers={"Vary": VARY, "Cache-Control": "no-cache"})
