"""Trains the rankers of subjects, and prints their figures by cross-validation. README.md gives the method."""

import argparse
import gzip
import json
import tomllib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from sklearn.linear_model import LogisticRegression, Ridge
from sklearn.model_selection import GroupKFold, cross_val_predict

from amis_pipeline import readers
from amis_pipeline.core.choose import THRESHOLD
from amis_pipeline.core.concept import Concept
from amis_pipeline.core.fact import Fact
from amis_pipeline.core.settings import Settings
from amis_pipeline.graph.skos import broad_subjects
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.stages.subjects import MOST_BELIEVED
from amis_pipeline.stages.subjects.broad import LANGUAGES, Learned, book_vector, cue_table, subject_table
from amis_pipeline.stages.subjects.labels import Index, shipped_twins
from amis_pipeline.stages.subjects.model import confidence_of
from amis_pipeline.stages.subjects.reading import Reading
from amis_pipeline.stages.subjects.topics import candidates

HERE = Path(__file__).parent
RULES = tomllib.loads((HERE / "headings.toml").read_text("utf-8"))
BROAD_FORMS = {"novel": "fiction", "short-stories": "fiction", "drama": "drama", "poetry": "poem"}
FOLDS, RIDGE, FEWEST_BOOKS = 5, 8.0, 3


@dataclass(frozen=True)
class Book:
    author: str
    form: str
    reading: Reading
    headings: list[str]
    broad: list[bool]  # for each of RULES


def has_subject(row: dict, rule: dict[str, str]) -> bool:
    headings = f" {' '.join(row['lcsh'])} ".lower().replace("(", " ")
    classes = rule["classes"].split()
    whole = [code for code in classes if sum(other[0] == code for other in classes) == 1]
    is_classed = any(code in classes or code[0] in whole for code in row["lcc"])
    return is_classed or any(f" {start}" in headings for start in rule["headings"].split(", "))


def book_of(row: dict) -> Book:
    document = readers.read(SourceFile("book.txt", row["text"].encode()), Settings())
    reading = Reading(document, row["language"], [Fact("title", row["title"], 1, "catalogue")])
    broad = [has_subject(row, rule) for rule in RULES.values()]
    return Book(
        row["author"] or row["title"], BROAD_FORMS.get(row["form"], "non-fiction"), reading, row["subjects"], broad
    )


def print_figures(name: str, log_odds: np.ndarray, answers: np.ndarray, books: list[Book]) -> None:
    """Both tables have a row for each book. Books with no subject in them are left out."""
    confidences = np.vectorize(confidence_of)(log_odds)
    is_among_best = np.argsort(np.argsort(-log_odds)) < MOST_BELIEVED
    languages = np.array([book.reading.language for book in books])
    for language in ("all", *LANGUAGES):
        rows = answers.any(axis=1) & ((languages == language) | (language == "all"))
        found = (is_among_best & (confidences >= THRESHOLD))[rows]
        right, gold = (found & answers[rows]).sum(), answers[rows].sum()
        figures = f"P {right / found.sum():.3f}  R {right / gold:.3f}  F1 {2 * right / (found.sum() + gold):.3f}"
        print(f"{name:10}{language}  n {rows.sum():4}  {figures}  a book {found.sum() / rows.sum():.1f}")


def train_broad(books: list[Book]) -> tuple[dict[str, np.ndarray], np.ndarray, np.ndarray]:
    """The weights, each book's vector, and its log-odds as if its author were unseen."""
    readings, answers = [book.reading for book in books], np.array([book.broad for book in books])
    arrays = {f"usual {code}": np.mean([r.wording for r in readings if r.language == code], 0) for code in LANGUAGES}
    cues = np.array([cue_table(reading, list(RULES)) for reading in readings])
    arrays |= {"subjects": np.array(list(RULES)), "usual cues": cues.mean(axis=0)[:, :2]}
    arrays["shares"] = (answers.sum(axis=0) + 1) / len(books)
    vectors = np.array(
        [
            book_vector(r.wording - arrays[f"usual {r.language}"], own, r.language, book.form)
            for book, r, own in zip(books, readings, cues, strict=True)
        ]
    )
    ridge, authors = Ridge(RIDGE, fit_intercept=False), [book.author for book in books]
    likeness = cross_val_predict(ridge, vectors, answers * 1.0, groups=authors, cv=GroupKFold(FOLDS))
    tables = np.array([subject_table(*row, arrays) for row in zip(likeness, cues, strict=True)])
    catalogued = answers.any(axis=1)
    ranker = LogisticRegression(C=10, max_iter=500).fit(np.vstack(tables[catalogued]), answers[catalogued].ravel())
    arrays["likeness"] = ridge.fit(vectors, answers * 1.0).coef_.T.astype(np.float32)
    arrays |= {"broad weights": ranker.coef_[0], "broad bias": ranker.intercept_[0]}
    log_odds = tables @ ranker.coef_[0] + ranker.intercept_[0]
    print_figures("broad", log_odds, answers, books)
    return arrays, vectors, log_odds


def train_labels(books: list[Book], vectors: np.ndarray, broad_odds: np.ndarray) -> dict[str, np.ndarray]:
    """The thesaurus is made of the books' own headings. The ranker of labels is trained as if it knew none of them."""
    uses = Counter(heading for book in books for heading in book.headings)
    headings = sorted(heading for heading, count in uses.items() if count >= FEWEST_BOOKS)
    thesaurus = [Concept(str(column), {"en": heading}) for column, heading in enumerate(headings)]
    twins = shipped_twins(thesaurus, broad_subjects())
    indexes = {language: Index(thesaurus, language, twins, headings) for language in LANGUAGES}
    answers = np.array([[heading in book.headings for heading in headings] for book in books])
    catalogued = np.flatnonzero(answers.any(axis=1))
    ridge, folds, authors = Ridge(RIDGE, fit_intercept=False), GroupKFold(FOLDS), np.array([b.author for b in books])
    given = (vectors[catalogued], answers[catalogued] * 1.0)
    likeness = cross_val_predict(ridge, *given, groups=authors[catalogued], cv=folds)
    arrays = {"headings": np.array(headings), "heading likeness": ridge.fit(*given).coef_.T.astype(np.float32)}
    found = []
    for row, alike in zip(catalogued, likeness, strict=True):
        book = books[row]
        learned = Learned(dict(zip(RULES, broad_odds[row], strict=True)), dict(zip(headings, alike, strict=True)))
        found += [(row, own) for own in candidates(indexes[book.reading.language], book.reading, book.form, learned)]
    rows, columns = [row for row, _ in found], [int(own.label.concept.iri) for _, own in found]
    tables = {
        "label": [own.features for _, own in found],
        "heading": [own.features + own.of_heading for _, own in found],
    }
    for name, table in tables.items():
        ranker, right = LogisticRegression(C=3, solver="newton-cholesky"), answers[rows, columns]
        log_odds = np.full(answers.shape, -99.0)
        log_odds[rows, columns] = cross_val_predict(
            ranker, np.array(table), right, groups=authors[rows], cv=folds, method="decision_function"
        )
        print_figures(name, log_odds, answers, books)
        ranker.fit(table, right)
        arrays |= {f"{name} weights": ranker.coef_[0], f"{name} bias": ranker.intercept_[0]}
    return arrays


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("books", type=Path, help="forms.jsonl.gz")
    with gzip.open(parser.parse_args().books, "rt", encoding="utf-8") as lines:
        books = [book_of(row) for row in map(json.loads, lines)]
    arrays, vectors, broad_odds = train_broad(books)
    np.savez_compressed(HERE / "model.npz", **arrays, **train_labels(books, vectors, broad_odds))


if __name__ == "__main__":
    main()
