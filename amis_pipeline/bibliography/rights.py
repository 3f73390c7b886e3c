"""Which kind of right a statement is, in a language that ontology/vocabulary.ttl has no labels for."""

import re

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import any_of, table

RIGHTS_FIELDS = ("text_rights", "edition_rights", "licence")


def right_details(statement: str, language: str) -> dict[str, str]:
    """For `Fact.details`, where the mapper looks when the vocabulary's own labels say nothing."""
    folded = fold(statement)
    kinds = [
        kind
        for phrase, kind in table("right_kinds", language).items()
        if re.search(any_of(frozenset([phrase])), folded)
    ]
    return {"right": kinds[0]} if kinds else {}
