"""A person or a body, with what tells it from its namesakes."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from amis_pipeline.core.interval import from_edtf
from amis_pipeline.core.name_parts import YOUNGER, generation

# The keys of `Fact.details` under which an actor is stored and shown.
_DETAILS = ("agent", "birth", "death", "forms", "same_as")
_BODY = "organisation"
_PERSON = "person"
# By how many years catalogues may disagree about one birth or death.
_LEEWAY = 2
_LEEWAY_IN_DOUBT = 10
_ADDRESS = re.compile(r"(?:https?://)?(?:www\.)?([^/]*)/?(.*?)/?", re.DOTALL)


def _years(edtf: str) -> tuple[int, int] | None:
    """The earliest and the latest year that a life date may mean."""
    interval = from_edtf(edtf)
    if not (interval and interval.first and interval.last):
        return None
    return interval.first[0], interval.last[0]


def _is_well_before(one: str, other: str) -> bool:
    early, late = _years(one), _years(other)
    leeway = _LEEWAY_IN_DOUBT if set(one + other) & set("?~%") else _LEEWAY
    return bool(early and late and early[1] + leeway < late[0])


def _records(ids: Iterable[str]) -> set[tuple[str, ...]]:
    """(authority file, record) of each id, however its address is spelt."""
    return {found.groups() for iri in ids if (found := _ADDRESS.fullmatch(iri))}


@dataclass(frozen=True)
class Actor:
    name: str
    forms: tuple[str, ...] = ()  # other forms of the name
    birth: str = ""  # EDTF
    death: str = ""
    ids: tuple[str, ...] = ()  # IRIs in authority files
    is_body: bool = False

    @classmethod
    def from_details(cls, name: str, details: Mapping[str, str]) -> "Actor":
        forms, ids = (tuple(filter(None, details.get(key, "").split("\n"))) for key in ("forms", "same_as"))
        return cls(name, forms, details.get("birth", ""), details.get("death", ""), ids, details.get("agent") == _BODY)

    @property
    def details(self) -> dict[str, str]:
        """For `Fact.details`."""
        values = (
            _BODY if self.is_body else _PERSON,
            self.birth,
            self.death,
            "\n".join(self.forms),
            "\n".join(self.ids),
        )
        return {key: value for key, value in zip(_DETAILS, values, strict=True) if value}

    @property
    def is_younger(self) -> bool:
        return generation(self.name) == YOUNGER

    @property
    def marks(self) -> tuple[str, ...]:
        """What tells it from a namesake."""
        return self.birth, self.death, *self.ids

    def shares_an_id(self, other: "Actor") -> bool:
        return bool(self.ids and other.ids and _records(self.ids) & _records(other.ids))

    def has_other_ids(self, other: "Actor") -> bool:
        """Whether one authority file has a different record for each."""
        ours, theirs = ({file for file, _ in _records(actor.ids)} for actor in (self, other))
        return bool(ours & theirs) and not self.shares_an_id(other)

    def _lived_before(self, other: "Actor") -> bool:
        pairs = ((self.birth, other.birth), (self.death, other.death), (self.death, other.birth))
        return any(_is_well_before(ours, theirs) for ours, theirs in pairs if ours and theirs)

    def contradicts(self, other: "Actor") -> bool:
        """Whether life dates, ids, or "père" and "fils" show that these are two, whatever their names."""
        if self.shares_an_id(other):
            return False
        if self.has_other_ids(other) or self._lived_before(other) or other._lived_before(self):
            return True
        ours, theirs = generation(self.name), generation(other.name)
        return bool(ours and theirs) and ours != theirs

    def completed_by(self, other: "Actor") -> "Actor":
        """This one, with what only the other knows."""
        forms, ids = (tuple(dict.fromkeys(both)) for both in (self.forms + other.forms, self.ids + other.ids))
        return Actor(self.name, forms, self.birth or other.birth, self.death or other.death, ids, self.is_body)
