"""Identifiers: ISBN, DOI, ARK and authority ids."""

import re
from collections.abc import Iterator

_AUTHORITIES = {
    "viaf": (r"\d{1,22}", "http://viaf.org/viaf/{}"),
    "wikidata": (r"Q\d+", "http://www.wikidata.org/entity/{}"),
    "isni": (r"\d{15}[\dX]", "https://isni.org/isni/{}"),
    "geonames": (r"\d+", "https://sws.geonames.org/{}/"),
    "gnd": (r"\d[\dX-]{6,}", "https://d-nb.info/gnd/{}"),
    "idref": (r"\d{8}[\dX]", "http://www.idref.fr/{}/id"),
    "orcid": (r"(?:\d{4}-){3}\d{3}[\dX]", "https://orcid.org/{}"),
}
_ISBN = re.compile(r"(?i)isbn(?:-1[03])?[\s:]*((?:97[89][\s-]?)?(?:\d[\s-]?){9}[\dX])")
# A full stop may close the sentence. After a lone word, as in "10.5281/archive.", it awaits a number never filled in.
_PERSISTENT = re.compile(r"\b10\.\d{4,9}/(?![^\W\d]+\.(?!\w))[\w./:()-]*\w\b|\bark:/?\d{5}/\w+")


def authority_iris(references: str, scheme: str = "") -> list[str]:
    """From "viaf:19720225 wikidata:Q969321", from URLs, or from a bare id and its scheme."""
    iris = []
    for reference in [f"{scheme}:{references.replace(' ', '')}"] if scheme else references.split():
        for name, (shape, template) in _AUTHORITIES.items():
            if name in reference.lower() and (found := re.search(rf"[/:]({shape})(?:/|\.\w+$|$)", reference)):
                iris.append(template.format(found[1]))
    return iris


def isbns(text: str) -> Iterator[tuple[int, int, str]]:
    """(start, end, digits) of each ISBN whose check digit is right."""
    for found in _ISBN.finditer(text):
        isbn = re.sub(r"[\s-]", "", found[1]).upper()
        digits = [10 if digit == "X" else int(digit) for digit in isbn]
        weights, modulus = (range(10, 0, -1), 11) if len(isbn) == 10 else ([1, 3] * 7, 10)
        if sum(digit * weight for digit, weight in zip(digits, weights, strict=False)) % modulus == 0:
            yield found.start(), found.end(), isbn


def persistent_id(text: str) -> str | None:
    """A DOI or an ARK, with its scheme."""
    found = _PERSISTENT.search(text)
    return (found[0] if found[0].startswith("ark") else f"doi:{found[0]}") if found else None
