"""What a teiHeader declares about the file and the text. Its sources are in sources.py."""

import re
from collections.abc import Iterator
from dataclasses import replace

from amis_pipeline.bibliography.identifiers import persistent_id
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIRST_EDITION, Level
from amis_pipeline.core.sameness import same_name
from amis_pipeline.readers.tei.elements import Part, responsibilities
from amis_pipeline.readers.tei.sources import licences, source_facts
from amis_pipeline.readers.xml import Element, text_of

_SUBJECT_TYPES = re.compile(r"^$|subject|topic|genre|theme|keyword", re.IGNORECASE)
_OF_THE_BOOK = re.compile(r"pr[eé]fac|pr[oó]log|introd|annot|anot|notes|[ée]tabli", re.IGNORECASE)
_LIKELY, _UNLIKELY = 0.8, 0.4
_EVENTS = {
    "premiere": ("premiere_date", ""),
    "written": ("composition_date", ""),
    "print": ("publication_date", FIRST_EDITION),
}


def _editors(part: Part, element: Element, role: str, sources: list[Fact]) -> Iterator[Fact]:
    """The titleStmt describes the file, so its editor edited the book only if a source or the role says so."""
    has_book = any(fact.level is Level.MANIFESTATION for fact in sources)
    for editor in part.people("editor", element):
        if any(f.field in ("editor", "translator") and same_name(f.value, editor.value) for f in sources):
            continue
        if has_book and _OF_THE_BOOK.search(role):
            yield replace(editor, confidence=_LIKELY)
        else:
            yield replace(editor, field="file_editor", confidence=_LIKELY)
            yield replace(editor, confidence=_UNLIKELY)


def _makers(statement: Element, sources: list[Fact]) -> Iterator[Fact]:
    """The people of a titleStmt, or of the file's own editionStmt."""
    part = Part(statement.tag, 0.96)
    for field, element, role in responsibilities(statement):
        if field == "editor":
            yield from _editors(part, element, role, sources)
        elif field in (None, "encoder"):
            yield from part.people("encoder", element, role)
        elif statement.tag == "titleStmt" or field == "file_editor":
            yield from part.people(field, element)
    for principal in statement.findall("principal"):
        yield from part.trusting(_LIKELY).people("file_editor", principal)


def _publication_statement(statement: Element) -> Iterator[Fact]:
    part = Part("publicationStmt", 0.96)
    publishers = "publisher" if statement.xpath("publisher[normalize-space()]") else "authority | distributor"
    yield from part.each("file_publisher", statement, publishers)
    for date in statement.xpath("date | p/date")[:1]:
        yield from part.date("file_date", date)
    for element in statement.xpath("idno | ref | ptr"):
        written = f"{text_of(element)} {element.get('target', '')}"
        if element.tag == "idno" and (found := persistent_id(written)):
            yield from part.facts("identifier", element, found)
        elif found := persistent_id(written):
            yield from part.trusting(0.45).facts("identifier", element, found)  # a link may be to the collection
    yield from licences(statement, part)


def profile_facts(profile: Element) -> Iterator[Fact]:
    part = Part("profileDesc", 0.92)
    for creation in profile.findall("creation"):
        dates = creation.xpath(".//date | .//origDate")
        yield from (
            part.date("composition_date", dates[0]) if dates else part.trusting(0.7).facts("composition_date", creation)
        )
        for place in creation.xpath(".//placeName | .//settlement | .//*[@type='place' or @type='city']")[:1]:
            yield from part.place("composition_place", place)
    languages = profile.findall("langUsage/language")
    for index, language in enumerate(languages):
        usage = language.get("usage", "")
        main = int(usage) >= 10 if usage.isdecimal() else index == 0
        code = language.get("ident") or language.get("id") or text_of(language)
        yield from part.trusting(0.8 if main else 0.2).facts("language", language, code)
    for term in profile.xpath("textClass/keywords//term | textClass/keywords//item[not(term)]"):
        if _SUBJECT_TYPES.search(term.get("type", "")):
            reference = term.get("ref", "")
            yield from part.facts("subject", term, iri=reference if reference.startswith("http") else "")
    for reference in profile.xpath("textClass/catRef"):
        for target in reference.get("target", "").split():
            for category in profile.xpath("../encodingDesc//category[@xml:id=$id or @id=$id]", id=target.lstrip("#")):
                yield from part.each("subject", category, "catDesc[1]")
    yield from part.each("summary", profile, "abstract[1]")


def header_facts(root: Element) -> Iterator[Fact]:
    sources = [fact for source in root.findall("teiHeader/fileDesc/sourceDesc")[:1] for fact in source_facts(source)]
    yield from sources
    for statement in root.findall("teiHeader/fileDesc/titleStmt"):
        yield from Part("titleStmt", 0.96).titles(statement)
    for statement in root.xpath("teiHeader/fileDesc/*[self::titleStmt or self::editionStmt]"):
        yield from _makers(statement, sources)
    for statement in root.findall("teiHeader/fileDesc/publicationStmt"):
        yield from _publication_statement(statement)
    for profile in root.findall("teiHeader/profileDesc"):
        yield from profile_facts(profile)
    for event in root.findall("standOff/listEvent/event"):
        if known := _EVENTS.get(event.get("type", "")):
            yield from Part("listEvent", 0.9, known[1]).date(known[0], event)


def member_facts(members: list[Element]) -> Iterator[Fact]:
    """A teiCorpus contains the works of its members."""
    for member in members:
        for statement in member.findall("teiHeader/fileDesc/titleStmt"):
            part = Part("teiCorpus", 0.95)
            authors = [fact.value for author in statement.findall("author") for fact in part.people("author", author)]
            for title in part.titles(statement):
                if title.field == "title":
                    yield replace(title, field="contains", details={"authors": "\n".join(authors)} if authors else {})
