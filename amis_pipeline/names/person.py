"""A person as the forms that name them, and what tells two people apart."""

import re
from bisect import bisect_left
from dataclasses import dataclass

from amis_pipeline.core.text import fold
from amis_pipeline.lexicons import table, terms
from amis_pipeline.names.classifying import FEWEST_MENTIONS
from amis_pipeline.names.form import Bearer, Form, Use

ENOUGH_TO_MEET = 50  # uses of each: two people who were named so often would be named together
_CLEAR_MAJORITY = 0.65
_ONE_SENTENCE = 150  # characters
_BREAK = re.compile(r'[.!?;:"“”«»—]|\n\n')
_MEETING_SHARE = 0.02  # of the rarer name's uses


@dataclass(eq=False)
class Person:
    forms: list[Form]  # the first has the fullest name

    @property
    def name(self) -> str:
        return self.forms[0].name

    @property
    def words(self) -> list[str]:
        return self.forms[0].words

    @property
    def count(self) -> int:
        return sum(form.count for form in self.forms)

    @property
    def uses(self) -> list[Use]:
        return sorted(use for form in self.forms for use in form.uses)

    @property
    def bearers(self) -> set[Bearer]:
        return {form.bearer for form in self.forms if form.bearer}

    @property
    def goes_by_given_name(self) -> bool:
        alone = sum(form.count for form in self.forms if form.words[-1] != self.words[-1])
        return alone >= FEWEST_MENTIONS

    def may_be(self, other: "Person") -> bool:
        return len({bearer is Bearer.MAN for bearer in self.bearers | other.bearers}) < 2


def likeliest(candidates: list[Person]) -> Person | None:
    first = max(candidates, key=lambda person: person.count, default=None)
    return first if first and first.count >= _CLEAR_MAJORITY * sum(person.count for person in candidates) else None


def _meetings(short: Person, full: Person, text: str) -> int:
    """How often one sentence names both, the second by a name that is not the first's."""
    theirs = sorted(use for form in full.forms if short.name not in form.name for use in form.uses)
    count = 0
    for use in short.uses:
        index = bisect_left(theirs, use)
        gaps = [(other.end, use.start - len(use.title)) for other in theirs[max(0, index - 1) : index]]
        gaps += [(use.end, other.start - len(other.title)) for other in theirs[index : index + 1]]
        count += any(end - start < _ONE_SENTENCE and not _BREAK.search(text, start, end) for start, end in gaps)
    return count


def are_two(short: Person, full: Person, text: str) -> bool:
    return _meetings(short, full, text) >= 1 + _MEETING_SHARE * min(short.count, full.count)


def may_be_one(name: str, other: str, language: str) -> bool:
    """Of two written names that were not joined: "Mr. Hale" may be "John Hale", but "Mrs. Hale" is neither."""

    def parts(written: str) -> tuple[bool, set[str]]:
        titles, folded = table("name_titles", language), fold(written).split()
        is_a_woman = titles.get(folded[0], Bearer.MAN) != Bearer.MAN
        return is_a_woman, {word for word in folded if word not in titles} - terms("title_links articles", language)

    (is_a_woman, ours), (is_also_one, theirs) = parts(name), parts(other)
    return is_a_woman == is_also_one and bool(ours and theirs) and (ours <= theirs or theirs <= ours)
