"""The words that stand for a label's word in a text: its singular and plural, and its translations."""

import gzip
from collections import defaultdict
from functools import cache

from amis_pipeline.core.resources import resource
from amis_pipeline.core.text import match_key
from amis_pipeline.lexicons import table, terms
from amis_pipeline.names.word_list import frequency

_SHORTEST_SINGULAR = 3


def inflected(word: str, language: str) -> set[str]:
    """A folded word in both numbers. Some of the plurals are no words, and so are never met."""
    endings = table("plurals", language).items()
    singulars = {word.removesuffix(plural) + singular for plural, singular in endings if word.endswith(plural)}
    singulars = {word} | {one for one in singulars if len(one) >= _SHORTEST_SINGULAR and frequency(one, language)}
    plurals = {
        one.removesuffix(singular) + plural
        for one in singulars
        for plural, singular in endings
        if one.endswith(singular)
    }
    return (singulars | plurals) - terms("function_words", language)


@cache
def _translations(source: str, target: str) -> dict[str, list[str]]:
    found = defaultdict(list)
    rows = gzip.decompress(resource("models/subjects/translations.tsv.gz").read_bytes()).decode()
    for row in rows.splitlines():
        one, ours, other, theirs = row.split("\t")
        if (one, other) == (source, target):
            found[match_key(ours)].append(theirs)
        elif (one, other) == (target, source):
            found[match_key(theirs)].append(ours)
    return dict(found)


def spellings_of(word: str, source: str, target: str) -> frozenset[str]:
    """Of a folded word of the language `source`, in a text in `target`."""
    if source == target:
        return frozenset(inflected(word, target))
    known = _translations(source, target)
    translated = {match_key(other) for form in inflected(word, source) for other in known.get(form, ())}
    # A name is often the same in both. A word that has a translation may be a false friend: "pain", "chair".
    return frozenset(form for other in translated or {word} for form in inflected(other, target))
