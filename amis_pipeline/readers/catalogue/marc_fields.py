"""A MARC record as text, and the fields that MARC 21 and UNIMARC build alike."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from amis_pipeline.readers.catalogue.confidence import SURE
from amis_pipeline.readers.catalogue.description import Entry

_ISBD_MARKS = " ,:;/=+"


@dataclass(frozen=True)
class MarcField:
    tag: str
    indicators: str = ""
    subfields: tuple[tuple[str, str], ...] = ()  # (code, value)
    data: str = ""  # of a control field

    def indicator(self, number: int) -> str:
        return self.indicators[number - 1 : number]

    def values(self, codes: str) -> list[str]:
        """In the record's order, less the punctuation that leads to the next subfield."""
        stripped = (value.strip().strip(_ISBD_MARKS) for code, value in self.subfields if code and code in codes)
        return [value for value in stripped if value]

    def first(self, code: str) -> str:
        return next(iter(self.values(code)), "")

    def entries(self, fields: Mapping[str, str], confidence: float = SURE, scope: str = "") -> Iterator[Entry]:
        """`fields` leads from the code of a subfield to our field."""
        for code, field in fields.items():
            yield from (Entry(field, value, f"{self.tag}${code}", confidence, scope) for value in self.values(code))

    def heading(self, field: str, codes: str, subdivisions: str) -> Entry:
        """A subject, with its subdivisions."""
        pieces = [", ".join(self.values(codes)), *self.values(subdivisions)]
        return Entry(field, " -- ".join(piece for piece in pieces if piece), self.tag)


@dataclass(frozen=True)
class MarcRecord:
    leader: str
    fields: tuple[MarcField, ...]

    def all(self, *tags: str) -> list[MarcField]:
        return [field for field in self.fields if field.tag in tags]

    def having(self, tag: str, second_indicator: str) -> list[MarcField]:
        return [field for field in self.all(tag) if field.indicator(2) == second_indicator]

    def control(self, tag: str) -> str:
        return next((field.data for field in self.all(tag)), "")

    def entries(self, meanings: Mapping[str, Mapping[str, str]], confidence: float = SURE) -> Iterator[Entry]:
        """`meanings` leads from a tag to the fields of its subfields."""
        return (entry for field in self.all(*meanings) for entry in field.entries(meanings[field.tag], confidence))
