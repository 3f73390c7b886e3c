"""Which of a statement's titles is the text's own, and what the others are."""

import re
from collections import defaultdict
from collections.abc import Iterator

from amis_pipeline.bibliography.titles import without_file_label
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.name_parts import name_words
from amis_pipeline.core.text import fold, match_key
from amis_pipeline.readers.formats.tei import trust
from amis_pipeline.readers.formats.tei.elements import HeaderSection
from amis_pipeline.readers.formats.tei.wording import header_cue, in_one_language, is_of_kind, reading, text_language
from amis_pipeline.readers.opening.xml import Element, children

MAIN = "main"
PLAIN = "plain"
OTHER = "other"
SUB = "sub"
ORIGINAL = "original"
HOST = "host"
UNUSED = "unused"
_KINDS = {
    "subtitle_kind": SUB,
    "original_kind": ORIGINAL,
    "host_kind": HOST,
    "short_form file_title_kind": UNUSED,
    "main_kind full_form": MAIN,
}
_FILE_NAME = re.compile(r"\S*(?:_\S*|\.(?:xml|tei|txt|html?|docx?|pdf)|[^\W\d]-?\d{3,}\S*)", re.IGNORECASE)
_DIVIDER = re.compile(r"(?<=\S)(?: [-–—] | ?: )(?=\S)")
_PROJECT_NAMES = (
    "ancestor::fileDesc[1]/publicationStmt/*[self::publisher or self::authority or self::distributor]"
    " | ancestor::fileDesc[1]/seriesStmt/title | ancestor::fileDesc[1]/titleStmt/sponsor"
    " | ancestor::fileDesc[1]/sourceDesc//msIdentifier/idno"
)
_OPENING = "ancestor::teiHeader[1]/../text"
_READ_OF_THE_OPENING = 40  # runs of text


def title_kind(title: Element) -> str:
    if title.get("level") in ("s", "j"):
        return HOST
    if not title.get("type"):
        return PLAIN
    return next((kind for keys, kind in _KINDS.items() if is_of_kind(title, keys, "type")), OTHER)


def _without_its_author(text: str, title: Element) -> str:
    """ "Roux, Anne - Le Bief" is Le Bief. A dash or a colon must part them: a name alone may be the title."""
    authors = [sorted(name_words(reading(author))) for author in title.xpath("../author")]
    for divider in _DIVIDER.finditer(text):
        before, after = text[: divider.start()], text[divider.end() :]
        if sorted(name_words(before)) in authors and not after[0].islower():
            return after
        if sorted(name_words(after)) in authors:
            return before
    return text


def _own_words(title: Element) -> str:
    """Without what a project puts before or after a title: "Transcription of", ": a digital edition"."""
    text = reading(title, ("idno",))
    if (lead := header_cue("file_title_lead", title).match(fold(text))) and text[lead.end() :].strip(" :"):
        text = text[lead.end() :].strip(" :")
    return without_file_label(_without_its_author(text, title), text_language(title))


def _opens_the_text(title: Element, words: str) -> bool:
    for text in title.xpath(_OPENING)[:1]:
        runs = (run for run in text.itertext() if run.strip())
        opening = " ".join(run for run, _ in zip(runs, range(_READ_OF_THE_OPENING), strict=False))
        return match_key(words) in match_key(opening)
    return False


def is_project_label(title: Element) -> bool:
    """A file's name, a shelfmark, the project's own name, or words for a digital resource that the text does not bear."""
    words = _own_words(title)
    if _FILE_NAME.fullmatch(words):
        return True
    is_of_the_file = title.xpath("parent::titleStmt/parent::fileDesc")
    names = {match_key(reading(name)) for name in title.xpath(_PROJECT_NAMES)} if is_of_the_file else set()
    is_suspect = match_key(words) in names or header_cue("project_label", title).search(fold(words))
    return bool(is_suspect) and not _opens_the_text(title, words)


def _main_title(titles: list[Element], kinds: dict[Element, str]) -> Element | None:
    own = [title for title in titles if kinds[title] in (MAIN, PLAIN, OTHER)]
    ranks = {MAIN: 0, PLAIN: 1}

    def rank(title: Element) -> tuple[bool, bool, int]:
        return is_project_label(title), title.get("level") != "a", ranks.get(kinds[title], len(ranks))

    return min(own or [title for title in titles if kinds[title] == HOST], key=rank, default=None)


def _main_facts(section: HeaderSection, main: Element, has_equal: bool) -> Iterator[Fact]:
    if main.xpath("title[@type]") or (main.find("title") is not None and not reading(main, ("title",))):
        yield from title_facts(section, main)
    elif is_project_label(main):
        yield from (fact for fact in section.at_most(trust.WEAK).facts("title", main) if fact.field == "title")
    elif has_equal or title_kind(main) == OTHER or reading(main).isupper():
        yield from section.at_most(trust.LIKELY).facts("title", main, _own_words(main))
    else:
        yield from section.facts("title", main, _own_words(main))


def _is_label_alone(subtitle: Element) -> bool:
    return without_file_label(f"x: {reading(subtitle)}", text_language(subtitle)) == "x" or is_project_label(subtitle)


def _titles_with_kinds(holder: Element) -> tuple[list[Element], dict[Element, str]]:
    """Of titles of one kind, those that only translate another are left out."""
    kinds, by_kind = {}, defaultdict(list)
    for title in children(holder, "title"):
        if reading(title, ("idno",)):
            kinds[title] = title_kind(title)
            by_kind[kinds[title]].append(title)
    return [title for alike in by_kind.values() for title in in_one_language(alike)], kinds


def _further_title(section: HeaderSection, title: Element, kind: str, is_a_rival: bool) -> list[Fact]:
    if kind == SUB and not _is_label_alone(title):
        return section.facts("subtitle", title, _own_words(title))
    if kind == ORIGINAL:
        return section.facts("original_title", title)
    if kind == HOST and not is_project_label(title):
        return section.at_most(trust.DISPUTED).facts("series", title)
    if is_a_rival:
        return section.at_most(trust.WEAK).facts("subtitle", title, _own_words(title))
    return []


def title_facts(section: HeaderSection, holder: Element) -> Iterator[Fact]:
    titles, kinds = _titles_with_kinds(holder)
    main = _main_title(titles, kinds)
    if main is None:
        return
    titles.remove(main)
    equals = (title for title in titles if (kinds[title], title.get("level")) == (kinds[main], main.get("level")))
    rivals = [title for title in equals if not is_project_label(title)]
    yield from _main_facts(section, main, has_equal=bool(rivals))
    for title in titles:
        yield from _further_title(section, title, kinds[title], title in rivals)
