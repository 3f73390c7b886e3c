"""Candidates from a reconciliation service, kept as links for a curator to decide."""

from collections import defaultdict
from itertools import product

from amis_pipeline.linking.actors import namesakes_apart
from amis_pipeline.linking.link import Link
from amis_pipeline.linking.reconcile import candidates
from amis_pipeline.workspace.believed import believed_facts
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.links import add_link

_FIELDS = ("author", "translator", "abridger", "editor", "illustrator")


def suggest_authorities(workspace: Workspace, service: str, type_id: str = "") -> tuple[int, int]:
    """How many names were asked about, and how many candidates came. Names that have an id already are left out."""
    bearers = defaultdict(list)
    for document, fact in believed_facts(workspace, _FIELDS):
        if not fact.actor.ids:
            bearers[fact.value].append((document, fact))
    count = 0
    for name, found in candidates(service, sorted(bearers), type_id):
        with workspace.transaction():
            for one, members in product(found, namesakes_apart(bearers[name])):
                add_link(workspace, Link("authority", one.label, "service", one.confidence, tuple(members), one.iri))
        count += len(found)
    return len(bearers), count
