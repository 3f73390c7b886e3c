"""An endless stream of batches. No page is seen twice in the same state."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random

import torch
from batches import Batch, batch_of, encoded
from catalogue import Stock
from damage import noise_page, with_other_line_breaks, with_slips, with_spaced_capitals
from example import Answer, Example
from made_up import LANGUAGES, Book
from real_pages import behind, passage_of, with_other_names
from slots import Slots

from amis_pipeline.stages.title_page.inputs import FIELDS

SHARES = {"made up": 43, "typeset": 6, "real": 40, "passage": 11}
BATCH_SIZE, BATCHES_SORTED_TOGETHER = 12, 24
LONG_ENOUGH_FOR_A_PASSAGE = 7000


@dataclass
class Material:
    stocks: dict[str, Stock]
    real: list[Example]
    typeset: list[Example]


class Stream(torch.utils.data.IterableDataset):
    def __init__(self, material: Material, seed: int) -> None:
        self.material, self.random = material, Random(seed)
        # A source counts by the square root of its size, so that the few library scans are not drowned.
        sizes = Counter(example.source for example in material.real)
        self.weights = [sizes[example.source] ** -0.5 for example in material.real]

    def _with_other_names(self, example: Example) -> Example:
        if example.language not in LANGUAGES:
            return example
        return with_other_names(example, Slots(self.material.stocks, example.language, 1850, self.random), self.random)

    def _real(self) -> Example:
        random = self.random
        example = random.choices(self.material.real, self.weights)[0]
        if random.random() < 0.55:
            example = self._with_other_names(example)
        if random.random() < 0.3:
            example = with_other_line_breaks(example, random)
        if random.random() < 0.15:
            example = behind(example, noise_page(random) + "\n\n")
        return with_slips(example, random) if random.random() < 0.25 else example

    def _made_up(self) -> Example:
        random = self.random
        example = Book(self.material.stocks, random).write()
        if random.random() < 0.06:
            example = with_spaced_capitals(example, random)
        return with_slips(example, random) if random.random() < 0.45 else example

    def _typeset(self) -> Example:
        example = self.random.choice(self.material.typeset)
        return with_other_line_breaks(example, self.random) if self.random.random() < 0.5 else example

    def _passage(self) -> Example:
        random = self.random
        example = random.choice(self.material.real)
        if random.random() < 0.4 and len(example.text) > LONG_ENOUGH_FOR_A_PASSAGE:
            return passage_of(example, random)
        book = Book(self.material.stocks, random)
        if random.random() < 0.65:
            return book.write(with_front=False)
        text = random.choice(book.slots.passages).partition("\n\n")[2]
        return replace(example, text=text, answers={name: Answer() for name in FIELDS})

    def example(self) -> Example:
        makers = {"made up": self._made_up, "typeset": self._typeset, "real": self._real, "passage": self._passage}
        return makers[self.random.choices(list(SHARES), list(SHARES.values()))[0]]()

    def __iter__(self) -> Iterator[Batch]:
        while True:
            pages = (encoded(self.example(), self.random) for _ in range(BATCH_SIZE * BATCHES_SORTED_TOGETHER))
            by_length = sorted(filter(None, pages), key=lambda page: len(page.roles))
            starts = list(range(0, len(by_length) - BATCH_SIZE // 2, BATCH_SIZE))
            self.random.shuffle(starts)
            yield from (batch_of(by_length[start : start + BATCH_SIZE]) for start in starts)
