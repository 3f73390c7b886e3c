"""Taking an imprint apart: "A Paris, chez Maradan, libraire, rue Pavée. An VIII"."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice, zip_longest

from amis_pipeline.bibliography.casing import name_case, tidy
from amis_pipeline.core.text import INNER_DOT, UPPER, fold, words
from amis_pipeline.dates import find_dates
from amis_pipeline.lexicons import cue, table, terms, widened
from amis_pipeline.names.gazetteer import look_up

_SEPARATOR = re.compile(rf"[,;:()\[\]\n|•]|(?!{INNER_DOT})·|--+|[—–]| - |\.-|(?<=[^\W\d]{{4}})\.(?=\s|$)|\s{{3,}}")
_TOWN_WORD = re.compile(r"[^\W\d_]+(?:['’·][^\W\d_]+)?")
_LONGEST_FIRM = 10  # words
_LONGEST_TOWN = 4  # words
# In characters.
_REACH_OF_A_TOWN = 40
_REACH_OF_A_TRADE = 12  # back from a full stop that may close its abbreviation
_REACH_OF_PRINTED = 70  # back from a "by" or a "for"
_REACH_OF_A_WORD = 9
_SHORTEST_NAME = 4
_WITHOUT_ORNAMENTS = re.compile(r"[^\s.¶*-].*(?<!\s)", re.DOTALL)
_A_FURTHER_WORD = re.compile(r" +[^\W\d]{4}")
_BEFORE_A_LAST_WORD = re.compile(rf"(?:\d|\b[{UPPER}])\. +(?=[^\W\d]+[.,]? *$)", re.MULTILINE)


@dataclass(frozen=True)
class ImprintElement:
    field: str  # publisher, printer, publication_place or publication_date
    value: str
    start: int
    end: int
    cue: str  # what gave it away: lead, trade, firm or bare; alone, lead or prefix; a date's style


@cache
def _pattern(template: str, language: str) -> re.Pattern[str]:
    """Each <key> in the template stands for that key's phrases. Firms and towns keep their own language's words."""
    return re.compile(re.sub(r"<([\w ]+)>", lambda key: f"(?:{cue(key[1], widened(language)).pattern})", template))


def _describes_an_office(folded: str, language: str) -> bool:
    """ "Imprimeur du Roi" and "Printer to the University" describe the firm just named."""
    return bool(_pattern(r"<tradesmen>(?:[ -]\w+)? <of>", language).match(folded))


def _with_lines_joined(text: str, language: str) -> str:
    """A line that ends in a hyphen or a connecting word goes on. The length is kept."""
    run_on = _pattern(r"(?:(?<=\w)-|<runs_on and> *)\n+", language)
    joined = text
    for found in run_on.finditer(fold(text)):
        joined = joined[: found.start()] + text[slice(*found.span())].replace("\n", "\r") + joined[found.end() :]
    return joined


def _cuts(text: str, folded: str, language: str) -> Iterator[tuple[int, int]]:
    """The spans that part one element from the next. One before a lead is empty."""
    kept_whole = cue("printer_trade honorifics firm", language)
    for separator in _SEPARATOR.finditer(_with_lines_joined(text, language)):
        if separator[0] != "." or not _ends_with(kept_whole, folded, separator.end()):
            yield separator.span()
    for lead in cue("publisher_lead printer_lead", language).finditer(folded):
        yield lead.start(), lead.start()
    for offset in _run_on_breaks(text, folded, language):
        yield offset, offset


def _chunks(text: str, folded: str, language: str, dates: list[ImprintElement]) -> list[tuple[int, int]]:
    for date in dates:
        text = text[: date.start] + "," * (date.end - date.start) + text[date.end :]
    start = 0
    spans: list[tuple[int, int]] = []
    for cut_start, cut_end in [*sorted(_cuts(text, folded, language)), (len(text), len(text))]:
        if piece := _WITHOUT_ORNAMENTS.search(text[start:cut_start]):
            spans.append((start + piece.start(), start + piece.end()))
        start = max(start, cut_end)
    return spans


def _press_town_at(text: str, start: int, language: str) -> int | None:
    return _town_at(text, start, min(len(text), start + _REACH_OF_A_TOWN), language, presses_only=True)


def _run_on_breaks(text: str, folded: str, language: str) -> Iterator[int]:
    """Where a line with no punctuation passes from a firm to its street number or to its town."""
    for found in cue("firm publisher_trade address", language).finditer(folded):
        if gap := _pattern(r"\.? +(?:<before_a_town> )?", language).match(folded, found.end()):
            town_end = _press_town_at(text, gap.end(), language)
            is_a_town = town_end and not _A_FURTHER_WORD.match(text, town_end, town_end + _REACH_OF_A_WORD)
            if is_a_town or text[gap.end() : gap.end() + 1].isdigit():
                yield gap.end()
    for found in _BEFORE_A_LAST_WORD.finditer(text):
        if _press_town_at(text, found.end(), language):
            yield found.end()


def _ends_with(pattern: re.Pattern[str], folded: str, end: int) -> bool:
    return any(found.end() == end for found in pattern.finditer(folded, max(0, end - _REACH_OF_A_TRADE), end))


def _town_at(text: str, start: int, end: int, language: str, presses_only: bool = False) -> int | None:
    """The end of the longest town name that begins at `start`."""
    found = list(islice(_TOWN_WORD.finditer(text, start, end), _LONGEST_TOWN))
    if not found or found[0].start() != start or not text[start].isupper():
        return None
    for word in reversed(found):
        place = look_up(text[start : word.end()], language)
        if place and place.kind in (("press",) if presses_only else ("press", "town")):
            return word.end()
    return None


def _after(lead: re.Match[str], text: str, end: int) -> int:
    """Where the words that follow a lead begin."""
    return end - len(text[lead.end() : end].lstrip())


def _town(text: str, start: int, end: int, how: str, language: str) -> ImprintElement:
    return ImprintElement("publication_place", name_case(tidy(text[start:end]), widened(language)), start, end, how)


def _listed_towns(text: str, folded: str, start: int, end: int, language: str) -> tuple[list[tuple[int, int]], int]:
    """The spans of "Paris et Lyon", and where what follows them begins."""
    spans: list[tuple[int, int]] = []
    while start < end and (town_end := _town_at(text, start, end, language, presses_only=bool(spans))):
        spans.append((start, town_end))
        gap = _pattern(r"[\s.-]*(?:<and>\s+)?", language).match(folded, town_end, end)
        start = gap.end() if gap else town_end
    return spans, start


def _unlisted_town(text: str, start: int, end: int, language: str) -> tuple[list[ImprintElement], int] | None:
    """After "A" or "En", even a town that the gazetteer lacks (or that never existed) is a candidate."""
    name = text[start:end]
    if len(words(name)) == 1 and name[:1].isupper() and len(name) >= _SHORTEST_NAME:
        return [_town(text, start, end, "unknown", language)], end
    return None


def _has_a_press(town: str, language: str) -> bool:
    place = look_up(town, language)
    return place is not None and place.kind == "press"


def _towns(text: str, folded: str, start: int, end: int, language: str) -> tuple[list[ImprintElement], int] | None:
    """The towns that open a chunk, if any, and where the rest of the chunk begins."""
    lead = cue("place_lead", language).match(folded, start, end)
    spans, rest = _listed_towns(text, folded, _after(lead, text, end) if lead else start, end, language)
    if not spans:
        return _unlisted_town(text, rest, end, language) if lead else None
    names_a_region = _pattern("<before_a_region> ", language).match(folded[rest:end])
    if lead:
        how = "lead"
    elif rest >= end:
        how = "alone"
    elif names_a_region or _has_a_press(text[slice(*spans[0])], language):
        how = "prefix"
    else:
        return None
    towns = [_town(text, *span, how, language) for span in spans]
    return towns, end if names_a_region else rest


def is_distinctive(name: str, language: str) -> bool:
    rest = cue("publisher_trade printer_trade firm", widened(language)).sub(" ", fold(name))
    return any(len(word) > 1 and word not in terms("function_words and", language) for word in words(rest))


def without_closing_trade(name: str, language: str) -> str:
    """ "Perrin, éditeur" is Perrin. A name that opens with its trade, or has nothing else, stays whole."""
    trade = _pattern(r"[\s,-]+<closing_trade>[\w\s.-]*$", language).search(fold(name))
    if not trade or cue("publisher_trade", widened(language)).match(fold(name)):
        return name
    return name[: trade.start()] if is_distinctive(name[: trade.start()], language) else name


def _firm_name(text: str, folded: str, start: int, end: int, language: str) -> str:
    """The name, up to the address and without a closing "éditeur"."""
    for address in cue("address", language).finditer(folded, start, end):
        if address.start() >= start + _SHORTEST_NAME and not _pattern("<address_in_names>", language).match(address[0]):
            end = address.start()
            break
    name = _pattern(r"\s<before_an_address>\s|\s\d", language).split(folded[start:end])[0]
    name = without_closing_trade(text[start : start + len(name)], language)
    opening = _pattern("<signed_by> |<firm_articles> (?=<after_firm_article>)", language).match(fold(name))
    closing = _pattern(r"\s<and>\s*$", language).search(fold(name))
    name = name[opening.end() if opening else 0 : closing.start() if closing else None]
    return name_case(tidy(name, language), widened(language))


def _lead_of_a_firm(folded: str, start: int, end: int, language: str) -> re.Match[str] | None:
    if lead := cue("publisher_lead printer_lead", language).match(folded, start, end):
        return lead
    if _pattern("<impressed> ", language).search(folded[max(0, start - _REACH_OF_PRINTED) : start]):
        return cue("by for_whom", language).match(folded, start, end)  # "Printed at Leeds, by…, for…"
    return None


def _role_after(lead: str, language: str) -> str:
    publishes = cue("publisher_lead for_whom", language).fullmatch(lead) or cue("sold", language).search(lead)
    return "publisher" if publishes else "printer"


def _role_by_trade(folded: str, language: str) -> str:
    return "publisher" if cue("publisher_trade", widened(language)).search(folded) else "printer"


def _is_only_a_trade(folded: str, language: str) -> bool:
    if _describes_an_office(folded, language):
        return True
    opens_with_one = cue("publisher_trade printer_trade", widened(language)).match(folded)
    return bool(opens_with_one) and not is_distinctive(folded, language)


def _role_with_no_lead(written: str, chunk: str, following: str, language: str) -> tuple[str, str] | None:
    """The field of a chunk, which is given as written and folded, and what gave it away."""
    is_an_address = cue("address", language).match(chunk)
    if trade := cue("publisher_trade printer_trade", widened(language)).search(chunk):
        return None if is_an_address and trade.start() else (_role_by_trade(chunk, language), "trade")
    if is_an_address or _pattern(r"\d|<street>", language).search(chunk) or not written[0].isupper():
        return None
    if _is_only_a_trade(following, language):
        return _role_by_trade(following, language), "trade"
    if "&" in chunk or cue("firm institution", widened(language)).search(chunk):
        return "publisher", "firm"
    return "publisher", "bare"


def _may_name_a_firm(name: str, language: str) -> bool:
    if cue("no_publisher", language).match(fold(name)) or not is_distinctive(name, language):
        return False
    is_a_month = fold(name) in table("months", widened(language))
    return len(words(name)) <= _LONGEST_FIRM and not name.islower() and not is_a_month


def _firm(text: str, folded: str, span: tuple[int, int], following: str, language: str) -> ImprintElement | None:
    start, end = span
    chunk = folded[start:end]
    if _describes_an_office(chunk, language) or cue("rights", language).search(chunk):
        return None
    if lead := _lead_of_a_firm(folded, start, end, language):
        field, how, start = _role_after(lead[0], language), "lead", _after(lead, text, end)
    elif role := _role_with_no_lead(text[start:end], chunk, following, language):
        field, how = role
    else:
        return None
    name = _firm_name(text, folded, start, end, language)
    if not _may_name_a_firm(name, language):
        return None
    return ImprintElement(field, name[0].upper() + name[1:], start, end, how)


def imprint_elements(text: str, language: str = "") -> Iterator[ImprintElement]:
    """Every reading, likely or not: a "bare" publisher is only words with capitals. The caller chooses."""
    folded = fold(text)
    dates = [
        ImprintElement("publication_date", d.edtf, d.start, d.end, d.style)
        for d in find_dates(text, language)
        if d.edtf
    ]
    yield from dates
    chunks = _chunks(text, folded, language, dates)
    for index, (start, end) in enumerate(chunks):
        towns, start = _towns(text, folded, start, end, language) or ([], start)
        yield from towns
        following = folded[slice(*chunks[index + 1])] if index + 1 < len(chunks) else ""
        if start < end and (firm := _firm(text, folded, (start, end), following, language)):
            yield firm


def in_order(text: str, language: str) -> list[ImprintElement]:
    return sorted(imprint_elements(text, language), key=lambda element: element.start)


def _is_cited_firm(firm: ImprintElement, is_after_town: bool, following: ImprintElement | None) -> bool:
    if firm.cue in ("lead", "trade"):
        return True
    if following is None:
        return is_after_town
    if is_after_town and following.cue != "trade":
        return True
    return firm.cue == "firm" and following.field.startswith("publication")


def cited_imprint(text: str, language: str = "") -> list[ImprintElement]:
    """The imprint of a citation, "Title. Paris, Garnier frères, 1877": a bare name counts only after the town."""
    elements = in_order(text, widened(language))
    dates = [element for element in elements if element.field == "publication_date"]
    kept: list[ImprintElement] = []
    is_after_town = False
    for element, following in zip_longest(elements, elements[1:]):
        if element.field == "publication_place":
            is_cited = element.cue in ("alone", "lead")
        elif element.field == "publication_date":
            is_cited = element is dates[-1]
        else:
            is_cited = _is_cited_firm(element, is_after_town, following)
        if is_cited:
            kept.append(element)
        is_after_town = is_cited and element.field == "publication_place"
    return kept
