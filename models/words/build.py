"""Build the word list: python models/words/build.py TRAINING_FOLDER."""

import argparse
import gzip
import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

import wordfreq

from amis_pipeline.core.languages import language_tag
from amis_pipeline.names.word_list import skeleton

LIST_SIZES = {"fra": 70_000, "spa": 60_000, "eng": 50_000, "ita": 25_000, "por": 25_000, "deu": 25_000, "cat": 15_000}
# A word after another in lower case: its capital, if it has one, is not that of a sentence or a verse.
IN_MID_SENTENCE = re.compile(r"(?<=[a-zà-ÿ][ '’])[^\W\d_]+|(?<=[a-zà-ÿ], )[^\W\d_]+")
LATIN_WORD = re.compile(r"[a-zà-öø-ÿœß]+")
FRONT_MATTER = 1000  # characters
FEWEST_USES = 3  # for a word that only the books have
FREQUENCY_OF_BOOK_WORDS = 2.0
UNKNOWN_CASE = "?"


def prose(training: Path) -> Iterator[tuple[str, str]]:
    with gzip.open(training / "forms.jsonl.gz", "rt", encoding="utf-8") as lines:
        for row in map(json.loads, lines):
            yield row["language"], row["text"]
    with gzip.open(training / "title-pages.jsonl.gz", "rt", encoding="utf-8") as lines:
        for row in map(json.loads, lines):
            languages = row["fields"].get("language", {}).get("required")
            # OCR is too unsure, and the mazarinades give a capital to any noun.
            if languages and "ocr" not in row["source"] and row["source"] != "mazarinades":
                yield languages[0][0], row["text"][FRONT_MATTER:]
    for path in sorted((training / "entities").glob("*.jsonl")):
        with path.open(encoding="utf-8") as lines:
            for row in map(json.loads, lines):
                yield path.stem.rpartition("-")[2], row["text"]


def entries(language: str, uses: Counter[str]) -> Iterator[tuple[str, float, str]]:
    """Each word with its Zipf frequency, and the tenths of its uses that have a capital."""
    tag = language_tag(language)
    frequencies = {word.lower(): FREQUENCY_OF_BOOK_WORDS for word, count in uses.items() if count >= FEWEST_USES}
    for word in wordfreq.top_n_list(tag, LIST_SIZES[language]):
        frequencies[word] = wordfreq.zipf_frequency(word, tag)
    for word, frequency in frequencies.items():
        if not LATIN_WORD.fullmatch(word):
            continue
        capitalised = uses[word.capitalize()]
        total = capitalised + uses[word]
        yield word, frequency, str(round(10 * capitalised / total)) if total else UNKNOWN_CASE


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("training", type=Path)
    uses: dict[str, Counter[str]] = defaultdict(Counter)
    for language, text in prose(parser.parse_args().training):
        uses[language].update(word for word in IN_MID_SENTENCE.findall(text) if not word.isupper())
    rows = defaultdict(list)
    for language in LIST_SIZES:
        for word, frequency, capitals in entries(language, uses[language]):
            rows[skeleton(word)].append((frequency, language, word, capitals))
    lines = []
    for key, spellings in sorted(rows.items()):
        cells = [
            f"{language} {'' if word == key else word} {round(frequency * 10)} {capitals}"
            for frequency, language, word, capitals in sorted(spellings, reverse=True)
        ]
        lines.append("\t".join([key, *cells]))
    (Path(__file__).parent / "words.tsv.gz").write_bytes(gzip.compress("\n".join(lines).encode(), mtime=0))


if __name__ == "__main__":
    main()
