"""Finding on a real page the words that its catalogue record speaks of."""

import re
from collections.abc import Iterator
from types import ModuleType

from example import Answer, Span
from rapidfuzz.fuzz import ratio
from shared_data import Row

from amis_pipeline.bibliography.lines import heading_kind
from amis_pipeline.bibliography.titles import split_title
from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import cue, terms
from amis_pipeline.names.known_authors import known_authors
from amis_pipeline.names.word_list import skeleton
from amis_pipeline.stages.title_page.inputs import LONGEST_SPAN
from amis_pipeline.stages.title_page.values import date_of
from amis_pipeline.stages.title_page.window import window_of

SAME, PERHAPS_SAME, NEARLY_BEST = 82, 62, 3  # likenesses, out of 100
LONG_TITLE = 45  # characters; a shorter one is not cut at its comma
NAME_REACH, FIRM_REACH, IMPRINT_REACH, LONGEST_DATE = 3, 5, 30, 6  # words
FIRST_LINES = 3
# A page with none of a field's cue words does not give the field.
CUED_FIELDS = {
    "translator": "translator", "abridger": "abridger", "editor": "editor", "illustrator": "illustrator",
    "volume": "volume", "edition_statement": "edition", "series": "series", "original_title": "original_title",
    "adapted_from": "adapted", "first_date": "rights original_title", "printer": "printer_trade printer_lead",
}  # fmt: skip
NOT_TITLE = re.compile(
    r"(?:[,.] (?:[Pp]ar|[Pp]or|[Bb]y) (?:le sieur|[A-ZÉ])| (?:par|por|by) (?:M\b|D\.|Mme|[A-Z]\.)|, Complete)"
)
WordSpan = tuple[int, int]  # the first word and the last


def letters(text: str) -> str:
    return "".join(skeleton(word) for word in re.findall(r"[^\W_]+", text)).replace("y", "i")


class Labeller:
    def __init__(self, text: str, language: str, matching: ModuleType) -> None:
        self.text, self.language, self.matching = text, language, matching
        lines = window_of(text)
        self.words = [word for line in lines for word in line.words]
        self.line_of = [number for number, line in enumerate(lines) for _ in line.words]
        self.in_prose = [line.is_prose for line in lines for _ in line.words]
        self.folded = " ".join(fold(word.text) for word in self.words)
        self.display = " ".join(fold(word.text) for line in lines if not line.is_prose for word in line.words)
        self.keys = [letters(word.text) for word in self.words]

    def _span(self, first: int, last: int) -> Span:
        return self.words[first].start, self.words[last].end

    def _gap_after(self, index: int) -> str:
        is_inside = 0 <= index < len(self.words) - 1
        return self.text[self.words[index].end : self.words[index + 1].start] if is_inside else "\n"

    def _alike(self, value: str) -> dict[WordSpan, float]:
        wanted, found = letters(value), {}
        for first in range(len(self.words)):
            written = ""
            for last in range(first, min(len(self.words), first + LONGEST_SPAN)):
                written += self.keys[last]
                if len(written) > 1.4 * len(wanted) + 2:
                    break
                if likeness := ratio(written, wanted, score_cutoff=PERHAPS_SAME):
                    found[first, last] = likeness
        return found

    def _best_in_each_place(self, found: dict[WordSpan, float]) -> list[WordSpan]:
        best, kept = max(found.values(), default=0), []
        for (first, last), likeness in sorted(found.items(), key=lambda item: -item[1]):
            is_apart = all(last < other[0] or other[1] < first for other in kept)
            if is_apart and likeness >= max(SAME, min(90, best - NEARLY_BEST)):
                kept.append((first, last))
        return kept

    def _is_displayed(self, first: int) -> bool:
        opens_line = first == 0 or self.line_of[first - 1] != self.line_of[first]
        return not self.words[first].text.islower() and (
            opens_line or not self.in_prose[first] or self.line_of[first] == 0
        )

    def _ends_a_phrase(self, last: int) -> bool:
        if self._gap_after(last).strip(" '’-"):
            return True
        following = self.words[last + 1].text
        return (
            not following.islower() or self.words[last].text.isupper() or bool(cue("by alternative").match(following))
        )

    def _title_places(self, main: str) -> list[WordSpan]:
        """A long title may also end at its first comma."""
        shorter = self.matching.main_title(main) if len(main) > LONG_TITLE else main
        places = []
        for wanted in {main, shorter if " " in shorter else main}:
            found = {span: alike for span, alike in self._alike(wanted).items() if self._is_displayed(span[0])}
            places += [span for span in self._best_in_each_place(found) if self._ends_a_phrase(span[1])]
        return sorted(places)

    def title(self, spellings: list[str]) -> tuple[Answer | None, Answer | None]:
        """The title proper and the subtitle."""
        for spelling in spellings:
            title = split_title(NOT_TITLE.split(spelling)[0], self.language)
            if places := self._title_places(title.main):
                alike = self._best_in_each_place(self._alike(title.subtitle)) if title.subtitle else []
                following = [span for span in alike if any(0 < span[0] - last <= 2 for _, last in places)]
                subtitle = Answer([[self._span(*span) for span in following]]) if following else None
                return Answer([[self._span(*span) for span in places]]), subtitle
        first_line = self.text[self.words[0].start :].partition("\n")[0]
        opens_with_the_text = self.in_prose[0] or heading_kind(first_line)
        return (Answer() if opens_with_the_text and not self._has_cue("by") else None), None

    def _widened(self, index: int, sure: set[str], reach: int, may_join: set[int]) -> Iterator[WordSpan]:
        """The spans round a word that take in its neighbours among the `sure` words, and perhaps more."""
        edges = []
        for step in (-1, 1):
            run = [index]
            while len(run) <= reach + 1 and run[-1] + step in may_join:
                at, gap = run[-1] + step, self._gap_after(min(run[-1], run[-1] + step))
                is_abbreviation = len(self.keys[min(at, run[-1])]) <= 3
                if re.search(r"[\n,;:()]", gap) or ("." in gap and not is_abbreviation):
                    break
                run.append(at)
            needed = max((n for n, at in enumerate(run) if self._is_sure(at, sure, step)), default=0)
            edges.append(
                [at for at in run[needed:] if at == index or not self._is_joining_word(at, step, sure)] or [run[needed]]
            )
        return ((first, last) for first in edges[0] for last in edges[1])

    def _is_joining_word(self, index: int, step: int, sure: set[str]) -> bool:
        is_initial = step < 0 and len(self.keys[index]) == 1 and "." in self._gap_after(index)
        return not is_initial and fold(self.words[index].text) in terms("particles and function_words") | {"&"}

    def _is_sure(self, index: int, sure: set[str], step: int) -> bool:
        key = self.keys[index]
        if self._is_joining_word(index, step, sure):
            return False
        is_initial = step < 0 and len(key) == 1 and key not in "md"
        return key in sure or is_initial or (step < 0 and key in known_authors().given_names)

    def _named(self, spellings: list[str], anchors: list[str], is_firm: bool) -> tuple[list[WordSpan], bool]:
        """The spans of a person or a firm, and whether the page has something like it."""
        anchors = [letters(anchor) for anchor in anchors]
        sure = {letters(word) for spelling in spellings for word in re.findall(r"[^\W\d_]+", spelling)}
        stops = "by publisher_lead printer_lead address honorifics translator qualifiers"
        stop = cue(stops if is_firm else f"{stops} feminine_titles ranks and")
        particles = terms("particles and firm" if is_firm else "particles") | {"y"}
        may_join = {
            index
            for index, word in enumerate(self.words)
            if (word.text[0].isupper() or fold(word.text) in particles or word.text == "&")
            and (len(word.text) == 1 or word.text == "Y" or not stop.fullmatch(fold(word.text)))
            and not re.fullmatch(r"editeurs?|editor(?:es)?|libraires?|publishers?|printed|imprimeur", fold(word.text))
        }
        spans, perhaps = [], False
        for index, key in enumerate(self.keys):
            likeness = max((ratio(key, anchor) for anchor in anchors), default=0)
            if self.words[index].text[0].islower() or likeness < PERHAPS_SAME + 8:
                continue
            before = fold(self.text[max(0, self.words[index].start - 45) : self.words[index].start])
            is_credited = cue("by publisher_lead printer_lead printer_trade publisher_trade").search(before)
            perhaps = True
            if likeness >= SAME and (not self.in_prose[index] or is_credited or self.line_of[index] < FIRST_LINES):
                spans += self._widened(index, sure, FIRM_REACH if is_firm else NAME_REACH, may_join)
        return sorted(set(spans)), perhaps

    def _of_value(self, field: str, spellings: list[str]) -> tuple[list[WordSpan], bool]:
        if field == "year":
            return self._dated(spellings)
        if field == "place":
            towns = [re.split(r"[,(\[:]", spelling.lstrip("["))[0] for spelling in spellings]
            found = {span: alike for town in towns for span, alike in self._alike(town).items() if alike >= SAME - 10}
            places = self._best_in_each_place(found)
            return [span for span in places if not self.in_prose[span[0]] or self._is_displayed(span[0])], bool(found)
        anchors_of = self.matching.trade_names if field == "publisher" else self.matching.surnames
        anchors = [anchor for spelling in spellings for anchor in anchors_of(spelling)]
        if field == "publisher":
            anchors = [anchor for anchor in anchors if anchor not in map(letters, terms("function_words address"))][:3]
        return self._named(spellings, anchors, field == "publisher")

    def _dated(self, years: list[str]) -> tuple[list[WordSpan], bool]:
        spans: list[WordSpan] = []
        is_numeral = [bool(re.fullmatch(r"[\dMDCLXVIJmdclxvij]+|(?i:an)", word.text)) for word in self.words]
        for first in range(len(self.words)):
            if not is_numeral[first] or (spans and spans[-1][1] >= first):
                continue
            for last in reversed(range(first, min(len(self.words), first + LONGEST_DATE))):
                if all(is_numeral[first : last + 1]) and self.line_of[first] == self.line_of[last]:
                    edtf = date_of(self.text[slice(*self._span(first, last))], self.language)
                    is_tight = last == first or not self.words[first].text.isdigit() or len(self.keys[first]) < 4
                    if edtf[:4] in years and is_tight and not (last > first and self.words[last].text in years):
                        spans.append((first, last))
                        break
        # A numeral that the OCR garbled may well be the year.
        return spans, bool(spans) or bool(re.search(r"\bM[. ]*D[. ]*C", self.text[:3000]))

    def answer(self, field: str, gold: Row) -> Answer | None:
        """None where the page may give the field in a form that was not recognised."""
        values, allowed = [], []
        for spellings in gold.get("required", []):
            spans, perhaps = self._of_value(field, spellings)
            if perhaps and not spans:
                return None
            values += [[self._span(*span) for span in spans]] if spans else []
            if gold.get("open") and spans:
                # A catalogue names one of an imprint's towns and firms; the others are not wrong.
                first, last = spans[0][0], max(last for first, last in spans if first <= spans[0][1])
                allowed.append(
                    self._span(max(0, first - IMPRINT_REACH), min(len(self.words) - 1, last + IMPRINT_REACH))
                )
        for spelling in gold.get("optional", []):
            allowed += [self._span(*span) for span in self._of_value(field, [spelling])[0]]
        if gold.get("required") and not values and field != "year":
            return (
                None
                if self._has_cue(
                    "by" if field == "author" else "publisher_lead publisher_trade printer_trade translator"
                )
                else Answer([], allowed)
            )
        return Answer(values, allowed)

    def _has_cue(self, keys: str) -> bool:
        """Prose is full of "by", so only display lines count for it."""
        return bool(cue(keys).search(self.display if keys == "by" else self.folded))

    def answers(self, fields: Row, is_anonymous: bool) -> dict[str, Answer]:
        found: dict[str, Answer | None] = {
            name: Answer() for name, keys in CUED_FIELDS.items() if not self._has_cue(keys)
        }
        if is_anonymous and not self._has_cue("by"):
            found["author"] = Answer()
        if titles := fields.get("title", {}).get("required"):
            found["title"], found["subtitle"] = self.title(titles[0])
        for field in fields.keys() & {"author", "translator", "editor", "publisher", "place", "year"}:
            name = {"place": "publication_place", "year": "publication_date"}.get(field, field)
            found[name] = self.answer(field, fields[field])
        if (firm := found.get("publisher")) and firm.values:
            start, end = firm.values[0][0]
            if cue("printer_trade printer_lead").search(fold(self.text[max(0, start - 30) : end])):
                found["printer"], found["publisher"] = firm, None  # catalogues do not tell them apart
        return {name: answer for name, answer in found.items() if answer is not None}
