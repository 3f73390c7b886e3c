"""From a record's entries to facts, whose evidence names the file and the tag."""

import re
from dataclasses import dataclass, replace

from amis_pipeline.bibliography.casing import tidy
from amis_pipeline.bibliography.declared import Declaration
from amis_pipeline.bibliography.forms import form_named
from amis_pipeline.bibliography.identifiers import isbns
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.fields import FIELDS, FIRM_FIELDS
from amis_pipeline.core.languages import language_code
from amis_pipeline.core.text import clean, shorten, squeeze
from amis_pipeline.readers.catalogue.confidence import SURE
from amis_pipeline.readers.catalogue.description import FORM, KEYWORD, Description, Entry
from amis_pipeline.readers.catalogue.levels import placed
from amis_pipeline.readers.catalogue.roles import BODY

# Round an article that does not count in sorting, or before the first word that does.
_NON_SORTING = re.compile(
    r"<<(?=.{1,20}>>)|(?<=\S)>>|(?<= )>>|¬|(?:^|(?<=^\w\w )|(?<=^\w\w\w )|(?<=^\w['’]))[@*](?=\w)"
)
_LONGEST_QUOTE = 400


def _as_genre_or_subject(field: str, value: str, language: str) -> tuple[str, str]:
    """A keyword that names a literary form is the genre, and any other a subject."""
    if field in (FORM, KEYWORD) and (form := form_named(value, language)):
        return "genre", form
    return "subject" if field == KEYWORD else field, value


@dataclass(frozen=True)
class Origin:
    """Where a record is, and how far what it says plainly is trusted."""

    file: str = ""  # empty for a record inside the document
    stage: str = "catalogue"
    trust: float = SURE
    xpath: str | None = None

    def _facts(self, entry: Entry, method: str, language: str) -> list[Fact]:
        field, value = entry.field, squeeze(_NON_SORTING.sub("", clean(entry.value)))
        place = ", ".join(filter(None, (self.file, entry.tag)))
        where = Evidence(shorten(f"{place}: {value}", _LONGEST_QUOTE), xpath=self.xpath)
        field, value = _as_genre_or_subject(field, value, language)
        if field not in FIELDS or (field == "isbn" and not any(isbns(f"isbn {value}"))):
            return []
        confidence = self.trust if entry.confidence == SURE else entry.confidence
        said = Declaration(method, confidence, entry.scope, where, language, self.stage)
        facts = said.facts(field, value, **entry.details)
        if BODY.items() <= entry.details.items() and field not in FIRM_FIELDS:
            # The name of a body is not turned round at its comma.
            return [replace(fact, value=tidy(value), details=dict(entry.details)) for fact in facts[:1]]
        return facts

    def facts(self, description: Description) -> tuple[Fact, ...]:
        language = next(filter(None, map(language_code, description.values("language"))), "")
        entries = placed(description.entries, language)
        return tuple(fact for entry in entries for fact in self._facts(entry, description.method, language))
