"""The offline gazetteer. models/places/README.md says what it holds."""

import gzip
from dataclasses import dataclass
from functools import cache

from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import extractOne

from amis_pipeline.core.resources import resource
from amis_pipeline.core.text import match_key
from amis_pipeline.lexicons import table


@dataclass(frozen=True)
class Place:
    kind: str  # "press" for a known printing town, "town" or "country"
    geonames_id: str  # empty where the name has namesakes of like size
    magnitude: float  # the base-10 logarithm of the population

    @property
    def iri(self) -> str:
        return f"https://sws.geonames.org/{self.geonames_id}/" if self.geonames_id else ""


@cache
def _rows() -> dict[str, str]:
    text = gzip.decompress(resource("models/places/places.tsv.gz").read_bytes()).decode()
    return dict(line.split("\t", 1) for line in text.splitlines())


@cache
def _own_towns(language: str) -> dict[str, str]:
    """The printing towns that a lexicon adds: from each spelling to the gazetteer's."""
    return {match_key(spelling): match_key(town) for spelling, town in table("towns", language).items()}


def look_up(name: str, language: str = "") -> Place | None:
    key = match_key(name)
    own = _own_towns(language).get(key)
    row = _rows().get(own or key) or _rows().get(key.replace("v", "u"))
    if row is None:
        return Place("press", "", 0) if own else None
    kind, geonames_id, magnitude = row.split("\t")
    return Place("press" if own else kind, geonames_id, float(magnitude))


def place_details(name: str, language: str = "") -> dict[str, str]:
    """The GeoNames id for a fact, where the place is too well known to be a village or an invention of that name."""
    place = look_up(name, language)
    return {"same_as": place.iri} if place and place.iri and (place.kind != "town" or place.magnitude >= 4.8) else {}


@cache
def _printing_towns() -> list[str]:
    return [name for name, row in _rows().items() if row.startswith("press")]


def nearest_printing_town(misread: str, least_likeness: float) -> str:
    """The folded name of the printing town that is a slip or two away, or nothing."""
    key = match_key(misread).replace("v", "u")
    found = extractOne(key, _printing_towns(), scorer=Levenshtein.normalized_similarity, score_cutoff=least_likeness)
    return found[0] if found else ""
