"""What each citation of a sourceDesc stands for: the edition reproduced, another, an e-text, or no edition at all."""

from enum import Enum, auto

from amis_pipeline.core.interval import year_of
from amis_pipeline.core.text import fold
from amis_pipeline.dates import find_dates
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.header_dates import stated_date
from amis_pipeline.readers.formats.tei.wording import header_cue, is_of_kind, kind_of, reading, says
from amis_pipeline.readers.opening.xml import Element

CITATIONS = ("bibl", "biblStruct", "biblFull")
IMPRINT = "(. | imprint | monogr/imprint | publicationStmt)"
_APART = ("msDesc", "note", "listPerson", "notesStmt")
_MAY_HOLD_OTHER_NUMBERS = (*CITATIONS, "idno", "ref", "title")
_OPENING = 40  # characters in which a citation says what it is: "Première édition : …"


class Cited(Enum):
    SOURCE = auto()  # said to be what the file reproduces
    EDITION = auto()
    FIRST_EDITION = auto()
    ETEXT = auto()
    MANUSCRIPT = auto()
    PREMIERE = auto()
    OTHER_WORK = auto()  # a study, a catalogue, a translation's original


# The first key of the lexicons that a citation's type holds decides.
_BY_TYPE = {
    "digital_kind": Cited.ETEXT,
    "first_edition_kind": Cited.FIRST_EDITION,
    "premiere_kind": Cited.PREMIERE,
    "manuscript_kind": Cited.MANUSCRIPT,
    "other_work_kind": Cited.OTHER_WORK,
    "source_kind": Cited.SOURCE,
}


def _is_dated_before_files(citation: Element) -> bool:
    tagged = [date.edtf for element in citation.xpath(f"{IMPRINT}/date") if (date := stated_date(element))]
    dates = tagged or [date.edtf for date in find_dates(reading(citation, _MAY_HOLD_OTHER_NUMBERS)) if date.edtf]
    return any(year is not None and year < trust.FIRST_FILE_YEAR for year in map(year_of, dates))


def _by_wording(citation: Element, without: tuple[str, ...] = ()) -> Cited:
    wording = fold(reading(citation, CITATIONS + without))
    opening = wording[:_OPENING]
    if header_cue("first", citation).match(opening) and header_cue("printed", citation).match(opening):
        return Cited.FIRST_EDITION
    if header_cue("premiere", citation).match(opening):
        return Cited.PREMIERE
    if header_cue("etext_maker", citation).search(wording) and not _is_dated_before_files(citation):
        is_published_online = any(says(firm, "etext_maker") for firm in citation.xpath(f"{IMPRINT}/publisher"))
        if is_published_online or (citation.find(".//pubPlace") is None and citation.tag in CITATIONS):
            return Cited.ETEXT
    return Cited.EDITION


def _by_type(element: Element, citation: Element) -> Cited | None:
    cited = next((cited for key, cited in _BY_TYPE.items() if is_of_kind(element, key)), None)
    # A printed source may well link to its facsimile.
    is_online = cited is Cited.SOURCE and _by_wording(citation, ("idno", "ref")) is Cited.ETEXT
    return Cited.ETEXT if is_online and not is_of_kind(element, "printed_kind") else cited


def what_is_cited(citation: Element) -> Cited:
    """By its own type, by that of the list or the link that holds it, or else by its words."""
    parent = citation.getparent()
    if cited := _by_type(citation, citation):
        return cited
    if parent.tag in ("listBibl", "relatedItem") and (cited := _by_type(parent, citation)):
        return cited
    if parent.tag == "relatedItem" and kind_of(parent):
        return Cited.OTHER_WORK
    return _by_wording(citation)


def citations_in(source: Element) -> list[Element]:
    """Where nothing is tagged as a citation, each paragraph may be one."""
    tagged = [e for e in source.iter(*CITATIONS) if not any(outer.tag in _APART for outer in e.iterancestors())]
    paragraphs = source.xpath("p | ab | listWit/witness | self::*[publisher or pubPlace]")
    return tagged or [p for p in paragraphs if not says(p, "born_digital")]
