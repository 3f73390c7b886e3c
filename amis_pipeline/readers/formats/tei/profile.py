"""A profileDesc: when the text was written, its languages, its keywords and its abstract."""

from collections.abc import Iterator

from amis_pipeline.bibliography.forms import form_named
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, terms, widened
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.correspondence import correspondence_facts
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.events import event_facts
from amis_pipeline.readers.formats.tei.wording import (
    header_cue,
    in_one_language,
    is_of_kind,
    kind_of,
    prose,
    reading,
    text_language,
)
from amis_pipeline.readers.opening.xml import Element

_PLACES = ".//placeName | .//settlement | .//origPlace | .//*[@type='place' or @type='city']"
_KEYWORDS = "textClass/keywords//term[not(term)] | textClass/keywords//item[not(term)]"
_CATEGORY = "ancestor::*/teiHeader/encodingDesc//category[@xml:id=$id or @id=$id]/catDesc"
_MINOR_LANGUAGE, _LEAST_USAGE = 0.2, 10  # a language counts from a tenth of the text


def _tells_of_staging_or_printing(creation: Element) -> bool:
    wording = fold(reading(creation, ("listChange",)))
    if header_cue("composed", creation).search(wording):
        return False
    return bool(header_cue("premiere printed", creation).search(wording))


def _creation(creation: Element, section: HeaderSection) -> Iterator[Fact]:
    dates = creation.xpath(".//date[not(ancestor::listChange)] | .//origDate")
    untyped = []
    for date in dates:
        if facts := list(event_facts(date)):
            yield from facts
        else:
            untyped.append(date)
    if _tells_of_staging_or_printing(creation):
        section = section.trusting(trust.WEAK)
    if untyped:
        yield from section.date("composition_date", untyped[0])
    if not dates:
        yield from section.at_most(trust.UNFAMILIAR).facts("composition_date", creation)
    for place in creation.xpath(_PLACES)[:1]:
        yield from section.place("composition_place", place)


def _languages(profile: Element, section: HeaderSection) -> Iterator[Fact]:
    for index, language in enumerate(profile.findall("langUsage/language")):
        usage = language.get("usage", "")
        is_main = int(usage) >= _LEAST_USAGE if usage.isdecimal() else index == 0
        code = language.get("ident") or language.get("id") or reading(language)
        yield from section.trusting(trust.LIKELY if is_main else _MINOR_LANGUAGE).facts("language", language, code)


def _genre(term: Element, kind: str, section: HeaderSection) -> list[Fact] | None:
    """None if the keyword names no form, or is of a type that is not about one."""
    if kind and not cue("genre_kind").search(kind):
        return None
    if not (form := form_named(reading(term), text_language(term))):
        return None
    if kind and not cue("genre_kind").match(_last_word(kind)):
        section = section.at_most(trust.LIKELY)
    return section.facts("genre", term, form)


def _last_word(kind: str) -> str:
    """In a path such as "text.genre.source", the last word says what it is."""
    return kind.rpartition(" ")[2]


def _subject(term: Element, kind: str, section: HeaderSection) -> list[Fact]:
    last = _last_word(kind)
    if kind and not cue("subject_kind").match(last):
        if not cue("genre_kind").search(kind) or cue("form_kind").fullmatch(last):
            return []
        section = section.at_most(trust.UNFAMILIAR if cue("genre_kind").match(last) else trust.WEAK)
    reference = term.get("ref", "")
    return section.facts("subject", term, iri=reference if reference.startswith("http") else "")


def _keyword(term: Element, kind: str, section: HeaderSection) -> list[Fact]:
    """`kind` holds the words of its type."""
    says_nothing = fold(reading(term)) in terms("not_a_subject", widened(text_language(term)))
    if says_nothing or cue("not_of_the_text_kind").search(kind):
        return []
    if (genre := _genre(term, kind, section)) is not None:
        return genre
    if cue("place_kind").fullmatch(kind):
        return section.at_most(trust.UNFAMILIAR).place("mentioned_place", term)
    if cue("person_kind").fullmatch(kind):
        return section.at_most(trust.UNFAMILIAR).facts("mentioned_person", term)
    return _subject(term, kind, section)


def _kind_of_keyword(term: Element) -> str:
    """Its own type, or the name of its list where that says what the list holds."""
    (keywords,) = term.xpath("ancestor::keywords[1]")
    named = "genre_kind place_kind person_kind not_of_the_text_kind"
    return kind_of(term, "type") or (kind_of(keywords, "type", "n") if is_of_kind(keywords, named, "type", "n") else "")


def _classification(profile: Element, section: HeaderSection) -> Iterator[Fact]:
    for term in in_one_language(profile.xpath(_KEYWORDS)):
        yield from _keyword(term, _kind_of_keyword(term), section)
    for code in profile.findall("textClass/classCode"):
        if form := form_named(reading(code), text_language(code)):
            yield from section.at_most(trust.LIKELY).facts("genre", code, form)
    targets = (
        target.lstrip("#")
        for reference in profile.findall("textClass/catRef")
        for target in reference.get("target", "").split()
    )
    for target in targets:
        for description in in_one_language(profile.xpath(_CATEGORY, id=target))[:1]:
            yield from _keyword(description, "", section.at_most(trust.LIKELY))


def _abstract(profile: Element, section: HeaderSection) -> Iterator[Fact]:
    for abstract in in_one_language(profile.findall("abstract"))[:1]:
        quoted = [paragraph for paragraph in abstract.findall("p[@source]") if reading(paragraph)]
        if quoted:
            # Notices from bibliographies do not make one text, and may tell more of the book than of its matter.
            yield from section.at_most(trust.LIKELY).facts(
                "summary", max(quoted, key=lambda notice: len(reading(notice)))
            )
        else:
            yield from section.facts("summary", abstract, prose(abstract))


def profile_facts(profile: Element) -> Iterator[Fact]:
    section = HeaderSection("profileDesc", trust.DESCRIBED)
    for creation in profile.findall("creation"):
        yield from _creation(creation, section)
    yield from _languages(profile, section)
    yield from _classification(profile, section)
    yield from _abstract(profile, section)
    yield from correspondence_facts(profile)
