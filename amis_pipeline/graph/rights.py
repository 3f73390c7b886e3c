"""Which kind of right a statement is. The words that tell are the labels of ontology/vocabulary.ttl.

For other languages, the reader has looked in their lexicons, and left the kind in the fact's details.
"""

import re

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import match_key
from amis_pipeline.graph.skos import vocabulary

# A waiver often calls itself a licence, and a licence often names the copyright that it rests on.
_BY_PRECEDENCE = ("public-domain", "licence", "moral-right", "copyright")
_ADDRESS = re.compile(r"https?://[^\s<>\"]*[\w/]")


def right_address(fact: Fact) -> str:
    """Where its text is: as declared, or else as its wording says."""
    in_wording = _ADDRESS.search(fact.value)
    return fact.details.get("iri") or (in_wording[0] if in_wording else "")


def _named_in(text: str) -> str | None:
    padded = f" {match_key(text.replace('©', ' copyright '))} "
    for kind in _BY_PRECEDENCE:
        if any(f" {match_key(label)} " in padded for _, label in vocabulary()[kind].spellings()):
            return kind
    return None


def right_type(fact: Fact) -> str:
    """An address is surer than a wording, which may speak of several rights."""
    by_default = "licence" if fact.field == "licence" else "copyright"
    return _named_in(right_address(fact)) or _named_in(fact.value) or fact.details.get("right") or by_default
