"""The elements of a TEI text that tell its parts, its letters and its cast."""

from collections.abc import Sequence

from amis_pipeline.core.structure import Role, Tag
from amis_pipeline.core.text import clean
from amis_pipeline.readers.formats.tei.wording import is_superseded, reading
from amis_pipeline.readers.opening.xml import Element, attribute

DIVISIONS = frozenset(["div", *(f"div{depth}" for depth in range(8))])
_NOT_READ = frozenset(["note", "fw", "figDesc", "del", "rdg", "desc", "teiHeader"])
# A poem or a letter inside one of these is quoted, or is front or back matter.
_NOT_THE_VOLUMES_OWN = ("p", "ab", "sp", "q", "quote", "cit", "said", "epigraph", "argument", "front", "back", "figure")
_ROLES = {
    "byline": Role.BYLINE, "docAuthor": Role.BYLINE, "dateline": Role.DATELINE, "docDate": Role.DATELINE,
    "salute": Role.SALUTATION, "address": Role.ADDRESS, "signed": Role.SIGNATURE,
}  # fmt: skip
_NOT_A_ROLE = ("roleDesc", "actor")


def is_skipped(element: Element) -> bool:
    return element.tag in _NOT_READ or is_superseded(element)


def _wording(element: Element, without: Sequence[str] = ()) -> str:
    return clean(reading(element, without))


def _is_place(element: Element) -> bool:
    return element.tag != "persName" and (element.tag != "name" or element.get("type") == "place")


def _said_in(element: Element, role: Role) -> Tag:
    named = list(element.iter("persName", "name", "placeName", "settlement"))
    people = [name for name in named if not _is_place(name)] or list(element.iter("docAuthor"))
    dates = (date.get("when") or date.get("when-iso") or date.get("value") for date in element.iter("date", "docDate"))
    values = {"date": next(filter(None, dates), ""), "place": next(map(_wording, filter(_is_place, named)), "")}
    outermost = [name for name in people if name.getparent() not in people]
    return Tag(role, names=tuple(filter(None, map(_wording, outermost))), values=values)


def _is_a_division(element: Element) -> bool:
    parent = element.getparent()
    if element.tag == "text":
        return parent.tag == "group" or parent.getparent() is not None
    if element.tag == "floatingText":
        return parent.find("p") is None  # among paragraphs, it is a document that the story quotes
    if element.tag == "lg":
        is_more_than_a_stanza = element.find("head") is not None or element.find("lg") is not None
        return is_more_than_a_stanza or (parent.tag != "lg" and bool(element.get("type")))
    return element.tag in DIVISIONS


def _division(element: Element) -> Tag:
    lines, paragraphs = (sum(1 for _ in element.iter(*tags)) for tags in (["l"], ["p", "sp"]))
    values = {"language": attribute(element, "lang"), "verse": "yes" if lines > paragraphs else "no"}
    kind = " ".join(filter(None, (element.get("type"), element.get("subtype"))))
    titles = []
    if element.tag == "text":
        titles = element.xpath("../teiHeader/fileDesc/titleStmt/title | front//titlePart | front/head | body/head")
    return Tag(Role.DIVISION, kind or element.tag, title=next(map(_wording, titles), ""), values=values)


def _is_quoted(element: Element) -> bool:
    holders = element.iterancestors("floatingText", *_NOT_THE_VOLUMES_OWN)
    return any(holder.tag != "floatingText" or not _is_a_division(holder) for holder in holders)


def _cast_item(item: Element) -> Tag:
    roles = [_wording(role, _NOT_A_ROLE) for role in item.iter("role")]
    if any(roles):
        return Tag(Role.CAST_ITEM, "role", names=tuple(filter(None, roles)))
    return Tag(Role.CAST_ITEM, names=(_wording(item, _NOT_A_ROLE) or _wording(item, ["actor"]),))


class StructureReader:
    def __init__(self, root: Element) -> None:
        people = root.iter("person", "personGrp", "role", "castItem")
        self._people = {name: person for person in people if (name := attribute(person, "id"))}

    def _name_of(self, pointer: str) -> str:
        person = self._people.get(pointer.removeprefix("#"))
        if person is None:
            return ""
        names = person.xpath("persName | name | role | self::role | self::castItem")
        return next((_wording(name, _NOT_A_ROLE) for name in names), "")

    def _speech(self, speech: Element) -> Tag:
        """Its title is the speaker as printed, which may be "Both" or "Ham."."""
        names = tuple(filter(None, map(self._name_of, speech.get("who", "").split())))
        label = next(map(_wording, speech.iterchildren("speaker")), "")
        return Tag(Role.SPEECH, title=label, names=names)

    def __call__(self, element: Element) -> Tag | None:
        if element.tag == "sp":
            return self._speech(element)
        if element.tag == "castItem":
            return _cast_item(element)
        if element.tag == "head":
            return Tag(Role.HEADING, element.get("type", "")) if _is_a_division(element.getparent()) else None
        if element.tag in _ROLES:
            return _said_in(element, _ROLES[element.tag])
        return _division(element) if _is_a_division(element) and not _is_quoted(element) else None
