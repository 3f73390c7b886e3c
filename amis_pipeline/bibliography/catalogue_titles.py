"""What catalogues add to a title, or move in it."""

import re

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, terms, widened

_DISPLACED_ARTICLE = re.compile(
    r"(?P<opening>(?:[^\s(]+ ){0,2}[^\s(]+) \((?P<bracketed>\w{1,3}['’]?)\)(?P<rest>.*)|(?P<all>.+), (?P<last>\w{1,3}['’]?)\.?"
)
_BRACKETED = re.compile(r"\s*\[([^\[\]]+)\]")


def _is_a_label(article: str, title: str) -> bool:
    """As in "Annexe (A)" and "Odes, I"."""
    return len(article) == 1 and (article == "I" or " " not in title)


def with_article_first(title: str, language: str) -> str:
    """Catalogues file a title under its first noun: "Avare (L')", "Requête (la) des meuniers", "Weir, The"."""
    found = _DISPLACED_ARTICLE.fullmatch(title)
    if not found:
        return title
    parts = found.groupdict(default="")
    article = parts["bracketed"] or parts["last"]
    if _is_a_label(article, parts["all"]) or fold(article).rstrip("'") not in terms("articles", widened(language)):
        return title
    joint = "" if fold(article).endswith("'") else " "
    return f"{article.capitalize()}{joint}{parts['opening'] or parts['all']}{parts['rest']}"


def without_medium(title: str, language: str) -> str:
    """Catalogues write "Le relais [Texte imprimé]"."""
    medium = cue("medium", widened(language))
    return _BRACKETED.sub(lambda found: "" if medium.fullmatch(fold(found[1])) else found[0], title)
