"""Where in a header an element goes, by TEI's content models."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import Level
from amis_pipeline.exports.tei.header_text import HeaderText
from amis_pipeline.readers.formats.tei import marks
from amis_pipeline.readers.formats.tei.additions import citation_scopes
from amis_pipeline.readers.formats.tei.citations import CITATIONS
from amis_pipeline.readers.opening.xml import Element


@dataclass(frozen=True)
class Step:
    """A child to go into: the first that meets `condition`, or else a new one."""

    tag: str
    condition: str = ""
    attributes: Mapping[str, str] = field(default_factory=dict)
    may_be_made: bool = True


@dataclass(frozen=True)
class Route:
    """An element of the header, and the elements still to be made below it."""

    parent: Element
    missing: tuple[Step, ...]


_OURS = f"[@resp='#{marks.SIGNATURE}' or @n='{marks.SIGNATURE}']"
_NEVER = "[false()]"
_FILE = Step("fileDesc")
_PROFILE = Step("profileDesc")
_KEYWORDS = (_PROFILE, Step("textClass"), Step("keywords", "[not(@scheme or list)]"))  # a scheme is not ours to add to
_PEOPLE = (_PROFILE, Step("particDesc"), Step("listPerson", _OURS))
_MONOGRAPH = Step("monogr", "[title]", may_be_made=False)
_IMPRINT = (Step("monogr", may_be_made=False), Step("imprint"))
_ORIGIN = (Step("history"), Step("origin"))
_PUBLICATION = Step("publicationStmt", may_be_made=False)

TITLE_STATEMENT = (_FILE, Step("titleStmt"))
NOTES = (_FILE, Step("notesStmt"))
CHANGES = ((Step("revisionDesc"), Step("listChange", may_be_made=False)), (Step("revisionDesc"),))
_FROM_HEADER = {
    "licence": (_FILE, _PUBLICATION, Step("availability")),
    **dict.fromkeys(("file_publisher", "file_date", "identifier"), (_FILE, _PUBLICATION)),
    **dict.fromkeys(("composition_date", "composition_place"), (_PROFILE, Step("creation"))),
    "summary": (_PROFILE, Step("abstract", f"[not(normalize-space()) or self::*{_OURS}]")),
    "language": (_PROFILE, Step("langUsage")),
    **dict.fromkeys(("genre", "subject"), _KEYWORDS),
    **dict.fromkeys(("character", "mentioned_person"), _PEOPLE),
    "mentioned_place": (_PROFILE, Step("settingDesc"), Step("listPlace", _OURS)),
}
# A bibl takes anything anywhere. The other citations have a place for each element, or none.
_FROM_CITATION: dict[str, dict[str, tuple[Step, ...]]] = {
    "biblStruct": {
        **dict.fromkeys(("publisher", "pubPlace", "date", "biblScope", "respStmt"), _IMPRINT),
        **dict.fromkeys(("editor", "edition", "idno"), (_MONOGRAPH,)),
        "series": (Step("series"),),
        "note": (),
    },
    "biblFull": {
        **dict.fromkeys(("publisher", "pubPlace", "date", "idno"), (_PUBLICATION,)),
        **dict.fromkeys(("editor", "respStmt"), (Step("titleStmt", may_be_made=False),)),
        "edition": (Step("editionStmt"),),
        "series": (Step("seriesStmt"),),
        "note": (Step("notesStmt"),),
    },
}
# Children in their order; those between two bars may come in any.
_FILE_ORDER = "titleStmt | editionStmt | extent | publicationStmt | seriesStmt | notesStmt | sourceDesc"
_ORDERS = {
    "teiHeader": "fileDesc | encodingDesc | profileDesc xenoData | revisionDesc",
    "fileDesc": _FILE_ORDER,
    "biblFull": _FILE_ORDER,
    "titleStmt": "title | author | editor | meeting sponsor funder principal respStmt",
    "publicationStmt": "publisher distributor authority | address pubPlace date idno ptr ref listRef availability",
    "monogr": "title authority idno ptr ref | author editor meeting respStmt textLang | availability note | edition | imprint",
    "biblStruct": "analytic | monogr series",
    "seriesStmt": "title",
    "profileDesc": "creation | abstract | langUsage | textClass | textDesc | particDesc | settingDesc",
    "msDesc": "msIdentifier | head | msContents | physDesc | history | additional",
    "msIdentifier": "bloc country region district settlement placeName geogName | institution | repository | collection | idno",
    "history": "summary | origin",
}
# These hold either prose or parts, never both.
_PROSE_OR_PARTS = (
    "publicationStmt",
    "editionStmt",
    "seriesStmt",
    "langUsage",
    "particDesc",
    "settingDesc",
    "msDesc",
    "history",
)
_ONE_ONLY = (("editionStmt", "edition"), ("msIdentifier", "repository"))


def section_of(fact: Fact) -> str:
    """The key of FORMS."""
    if fact.level is Level.MANIFESTATION and not fact.scope.startswith("part"):
        return "edition"
    if fact.scope:
        return "etext" if fact.scope.startswith("etext") else ""
    if fact.field == "encoder":
        return "titleStmt"
    return next((name for name, forms in marks.FORMS.items() if fact.field in forms), "")


def position(parent: Element, tag: str) -> int:
    """After the last child that belongs before it or beside it."""
    ranks = {name: rank for rank, names in enumerate(_ORDERS.get(parent.tag, "").split("|")) for name in names.split()}
    if tag not in ranks:
        return len(parent)
    before = [index for index, child in enumerate(parent) if ranks.get(child.tag, len(ranks)) <= ranks[tag]]
    return before[-1] + 1 if before else 0


def _has_room(parent: Element, tag: str) -> bool:
    holds_prose = parent.tag in _PROSE_OR_PARTS and parent.xpath("p | ab")
    is_a_list = parent.tag == "revisionDesc" and parent.xpath("list")
    is_full = (parent.tag, tag) in _ONE_ONLY and parent.find(tag) is not None
    return HeaderText.is_written(parent) and not (holds_prose or is_a_list or is_full)


def follow(start: Element, steps: tuple[Step, ...], tag: str) -> Route | None:
    """None if an element of this name cannot go that way."""
    parent, missing = start, list(steps)
    while missing and (found := parent.xpath(missing[0].tag + missing[0].condition)):
        parent, missing = found[0], missing[1:]
    if _has_room(parent, tag) and all(step.may_be_made for step in missing):
        return Route(parent, tuple(missing))
    return None


class Routes:
    """The ways into one state of a header."""

    def __init__(self, header: HeaderText, scopes: tuple[str, ...]) -> None:
        """`scopes` are those of the citations that may stand for the fact's edition, the best first."""
        self._header, self._scopes = header.element, scopes
        found = citation_scopes(header.parse()) if scopes else {}
        # Of several with one scope, only the last can have said anything of the edition.
        copies = [copy for wanted in scopes for copy, scope in reversed(found.items()) if scope == wanted]
        self.citations = [citation for citation in map(header.find, copies) if citation is not None]

    def _into_source(self, steps: tuple[Step, ...], tag: str) -> Route | None:
        is_prose = self._header.xpath("fileDesc/sourceDesc[1]/*[self::p or self::ab]")
        lead = (_FILE, Step("sourceDesc"), *([Step("p", _OURS)] if is_prose else []))
        return follow(self._header, lead + steps, tag)

    def _into_citation(self, fact: Fact, tag: str) -> Route | None:
        part = "series" if (fact.field, tag) == ("series", "title") else tag
        for citation in (citation for citation in self.citations if citation.tag in CITATIONS):
            steps = () if citation.tag == "bibl" else _FROM_CITATION[citation.tag].get(part)
            return None if steps is None else follow(citation, steps, tag)
        scope = self._scopes[0]
        if scope in marks.BIBL_TYPES:
            attributes = {"type": marks.BIBL_TYPES[scope]}
        else:
            attributes = {"type": "digitalSource" if scope.startswith("etext") else "otherEdition", "subtype": scope}
        return self._into_source((Step("bibl", _NEVER, attributes),), tag)

    def _into_copy(self, tag: str) -> Route | None:
        is_identifier = tag in ("repository", "idno")
        steps = (Step("msIdentifier"),) if is_identifier else _ORIGIN
        for description in self._header.xpath("fileDesc/sourceDesc[1]//msDesc")[:1]:
            return follow(description, steps, tag)
        return self._into_source((Step("msDesc"), *steps), tag) if is_identifier else None

    def to(self, fact: Fact, tag: str) -> Route | None:
        if self._scopes:
            return self._into_citation(fact, tag)
        if tag == "note":
            return follow(self._header, NOTES, tag)
        if section_of(fact) == "msDesc":
            return self._into_copy(tag)
        return follow(self._header, _FROM_HEADER.get(fact.field, TITLE_STATEMENT), tag)
