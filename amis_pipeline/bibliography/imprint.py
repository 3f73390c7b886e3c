"""Taking an imprint apart: "A Paris, chez Maradan, libraire, rue Pavée. An VIII"."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from amis_pipeline.bibliography.casing import name_case, tidy
from amis_pipeline.core.text import INNER_DOT, UPPER, fold, words
from amis_pipeline.dates import find_dates
from amis_pipeline.lexicons import cue, table, terms, widened
from amis_pipeline.names.gazetteer import look_up

_SEPARATOR = re.compile(rf"[,;:()\[\]\n|•]|(?!{INNER_DOT})·|--+|[—–]| - |\.-|(?<=[^\W\d]{{4}})\.(?=\s|$)|\s{{3,}}")
_TOWN_WORD = re.compile(r"[^\W\d_]+(?:['’·][^\W\d_]+)?")
_LONGEST_FIRM = 10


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


def _chunks(text: str, folded: str, language: str, dates: list[ImprintElement]) -> list[tuple[int, int]]:
    for date in dates:
        text = text[: date.start] + "," * (date.end - date.start) + text[date.end :]
    # A line that ends in a hyphen or a connecting word goes on.
    joined = text
    for run_on in _pattern(r"(?:(?<=\w)-|<runs_on and> *)\n+", language).finditer(fold(text)):
        joined = joined[: run_on.start()] + text[slice(*run_on.span())].replace("\n", "\r") + joined[run_on.end() :]
    kept_whole = cue("printer_trade honorifics firm", language)
    cuts = [m.span() for m in _SEPARATOR.finditer(joined) if m[0] != "." or not _ends_with(kept_whole, folded, m.end())]
    leads = list(cue("publisher_lead printer_lead", language).finditer(folded))
    cuts += [(lead.start(), lead.start()) for lead in leads]
    cuts += [(at, at) for at in _run_on_breaks(text, folded, language)]
    start = 0
    spans: list[tuple[int, int]] = []
    for cut_start, cut_end in [*sorted(cuts), (len(text), len(text))]:
        if piece := re.search(r"[^\s.¶*-].*(?<!\s)", text[start:cut_start], re.DOTALL):
            spans.append((start + piece.start(), start + piece.end()))
        start = max(start, cut_end)
    return spans


def _run_on_breaks(text: str, folded: str, language: str) -> Iterator[int]:
    """Where a line with no punctuation passes from a firm to its street number or to its town."""
    for found in cue("firm publisher_trade address", language).finditer(folded):
        if gap := _pattern(r"\.? +(?:<before_a_town> )?", language).match(folded, found.end()):
            town_end = _town_at(text, gap.end(), min(len(text), gap.end() + 40), language, presses_only=True)
            if text[gap.end() : gap.end() + 1].isdigit() or (
                town_end and not re.match(r" +[^\W\d]{4}", text[town_end : town_end + 9])
            ):
                yield gap.end()
    for found in re.finditer(rf"(?:\d|\b[{UPPER}])\. +(?=[^\W\d]+[.,]? *$)", text, re.MULTILINE):
        if _town_at(text, found.end(), min(len(text), found.end() + 40), language, presses_only=True):
            yield found.end()


def _ends_with(pattern: re.Pattern[str], folded: str, end: int) -> bool:
    return any(found.end() == end for found in pattern.finditer(folded, max(0, end - 12), end))


def _town_at(text: str, start: int, end: int, language: str, presses_only: bool = False) -> int | None:
    """The end of the longest town name that begins at `start`."""
    found = [word for _, word in zip(range(4), _TOWN_WORD.finditer(text, start, end), strict=False)]
    if not found or found[0].start() != start or not text[start].isupper():
        return None
    for word in reversed(found):
        place = look_up(text[start : word.end()], language)
        if place and place.kind in (("press",) if presses_only else ("press", "town")):
            return word.end()
    return None


def _towns(text: str, folded: str, start: int, end: int, language: str) -> tuple[list[ImprintElement], int]:
    """The towns that open a chunk, and where the rest of the chunk begins."""
    lead = cue("place_lead", language).match(folded, start, end)
    at = end - len(text[lead.end() : end].lstrip()) if lead else start
    spans: list[tuple[int, int]] = []
    while at < end and (town_end := _town_at(text, at, end, language, presses_only=bool(spans))):
        spans.append((at, town_end))
        gap = _pattern(r"[\s.-]*(?:<and>\s+)?", language).match(folded, town_end, end)
        at = gap.end() if gap else town_end
    if not spans:
        # After "A" or "En", even a town that the gazetteer lacks (or that never existed) is worth judging.
        unknown = lead and len(words(text[at:end])) == 1 and text[at : at + 1].isupper() and end - at > 3
        return (
            (
                [
                    ImprintElement(
                        "publication_place", name_case(tidy(text[at:end]), widened(language)), at, end, "unknown"
                    )
                ],
                end,
            )
            if unknown
            else ([], start)
        )
    rest = folded[at:end]
    place = look_up(text[slice(*spans[0])], language)
    names_a_region = _pattern("<before_a_region> ", language).match(rest)
    if rest and not (place and place.kind == "press") and not lead and not names_a_region:
        return [], start
    how = "lead" if lead else "prefix" if rest else "alone"
    parts = [
        ImprintElement("publication_place", name_case(tidy(text[a:b]), widened(language)), a, b, how) for a, b in spans
    ]
    return parts, end if names_a_region else at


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
        if address.start() > start + 3 and not _pattern("<address_in_names>", language).match(address[0]):
            end = address.start()
            break
    name = _pattern(r"\s<before_an_address>\s|\s\d", language).split(folded[start:end])[0]
    name = without_closing_trade(text[start : start + len(name)], language)
    opening = _pattern("<signed_by> |<firm_articles> (?=<after_firm_article>)", language).match(fold(name))
    closing = _pattern(r"\s<and>\s*$", language).search(fold(name))
    name = name[opening.end() if opening else 0 : closing.start() if closing else None]
    return name_case(tidy(name, language), widened(language))


def _firm(text: str, folded: str, span: tuple[int, int], following: str, language: str) -> ImprintElement | None:
    start, end = span
    lead = cue("publisher_lead printer_lead", language).match(folded, start, end)
    chunk, wide = folded[start:end], widened(language)
    if not lead and _pattern("<impressed> ", language).search(folded[max(0, start - 70) : start]):
        lead = cue("by for_whom", language).match(folded, start, end)  # "Printed at Leeds, by…, for…"
    if _describes_an_office(chunk, language) or cue("rights", language).search(chunk):
        return None
    if lead:
        publishes = cue("publisher_lead for_whom", language).fullmatch(lead[0]) or cue("sold", language).search(lead[0])
        prints = not publishes
        how, start = "lead", end - len(text[lead.end() : end].lstrip())
    elif trade := cue("publisher_trade printer_trade", wide).search(chunk):
        prints, how = not cue("publisher_trade", wide).search(chunk), "trade"
        if cue("address", language).match(chunk) and trade.start():
            return None
    elif (
        cue("address", language).match(chunk)
        or _pattern(r"\d|<street>", language).search(chunk)
        or not text[start].isupper()
    ):
        return None
    elif _describes_an_office(following, language) or (
        cue("publisher_trade printer_trade", wide).match(following) and not is_distinctive(following, language)
    ):
        prints, how = not cue("publisher_trade", wide).search(following), "trade"
    else:
        prints, how = False, "firm" if cue("firm institution", wide).search(chunk) or "&" in chunk else "bare"
    name = _firm_name(text, folded, start, end, language)
    if cue("no_publisher", language).match(fold(name)) or not is_distinctive(name, language):
        return None
    if len(words(name)) > _LONGEST_FIRM or name.islower() or fold(name) in table("months", wide):
        return None
    return ImprintElement("printer" if prints else "publisher", name[0].upper() + name[1:], start, end, how)


def imprint_elements(text: str, language: str = "") -> Iterator[ImprintElement]:
    """Every reading, likely or not: a "bare" publisher is only words with capitals. The caller judges."""
    folded = fold(text)
    dates = [
        ImprintElement("publication_date", d.edtf, d.start, d.end, d.style)
        for d in find_dates(text, language)
        if d.edtf
    ]
    yield from dates
    chunks = _chunks(text, folded, language, dates)
    for index, (start, end) in enumerate(chunks):
        towns, start = _towns(text, folded, start, end, language)
        yield from towns
        following = folded[slice(*chunks[index + 1])] if index + 1 < len(chunks) else ""
        if start < end and (firm := _firm(text, folded, (start, end), following, language)):
            yield firm


def cited_imprint(text: str, language: str = "") -> list[ImprintElement]:
    """The imprint of a citation, "Title. Paris, Garnier frères, 1877": a bare name counts only after the town."""
    parts = sorted(imprint_elements(text, widened(language)), key=lambda part: part.start)
    dates = [part for part in parts if part.field == "publication_date"]
    kept: list[ImprintElement] = []
    for index, part in enumerate(parts):
        before, after = parts[index - 1] if index else None, parts[index + 1 : index + 2]
        if part.field == "publication_place":
            keep = part.cue in ("alone", "lead")
        elif part.field == "publication_date":
            keep = part is dates[-1]
        else:
            after_town = bool(before and before in kept and before.field == "publication_place")
            keep = part.cue in ("lead", "trade") or (after_town and not (after and after[0].cue == "trade"))
            keep |= part.cue == "firm" and bool(after) and after[0].field.startswith("publication")
        if keep:
            kept.append(part)
    return kept
