"""One way of naming someone or somewhere in a book, with every place where it stands."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import NamedTuple


class Bearer(StrEnum):
    """Whom a title shows a name to belong to. The rows of the lexicons' `name_titles`."""

    ANYONE = ""
    MAN = auto()
    WOMAN = auto()
    WIFE = auto()  # "Mrs. Hale" is neither "Miss Hale" nor "Hale"
    MAIDEN = auto()


class Use(NamedTuple):
    start: int
    end: int
    title: str = ""  # as written, with its particle and the space after it: "Mme de "
    lead: str = ""  # the word before an untitled name, as written
    governor: str = ""  # that word, folded, or the one before it if it is an article
    is_mid_sentence: bool = True
    is_address: bool = False  # set off by punctuation, as when its bearer is spoken to


@dataclass(eq=False)
class Form:
    name: str  # with no title
    bearer: Bearer = Bearer.ANYONE
    uses: list[Use] = field(default_factory=list)
    votes: Counter[str] = field(default_factory=Counter)  # by label, "O" for no name
    label: str = "O"
    is_doubtful: bool = False

    @property
    def count(self) -> int:
        return len(self.uses)

    @property
    def words(self) -> list[str]:
        return self.name.split()

    @property
    def mid_sentence_count(self) -> int:
        return sum(use.is_mid_sentence for use in self.uses)
