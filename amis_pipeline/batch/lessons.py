"""What a workspace teaches each of its documents: the subjects that curators accepted for those most like it."""

import io
from collections.abc import Iterable, Iterator, Sequence
from sqlite3 import Row
from zipfile import BadZipFile

import numpy as np

from amis_pipeline.batch.fingerprint import engine_fingerprint
from amis_pipeline.core.fact import Evidence, Fact
from amis_pipeline.core.settings import Settings
from amis_pipeline.core.text import digest, match_key
from amis_pipeline.readers.source_file import SourceFile
from amis_pipeline.stages.registry import stages_to_run
from amis_pipeline.system.files import write_atomically
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.precedents import accepted_subjects
from amis_pipeline.workspace.texts import document_text

_CACHE = "profiles.npz"
_NEIGHBOURS = 10
_MOST_LESSONS = 5
_UNRELATED = 0.1  # the likeness of two books with nothing in common
_WEIGHT_OF_DOUBT = 0.06
# (the least share of the vote, the confidence). Few steps, so that a new decision seldom changes a lesson.
_STEPS = ((0.6, 0.75), (0.42, 0.55), (0.2, 0.35))
_OF_THE_CONCEPT = ("iri", "labels")

Lessons = dict[str, tuple[Fact, ...]]  # by the name of a document's file


def _profile(workspace: Workspace, document: Row) -> np.ndarray:
    from amis_pipeline.readers.formats import plain
    from amis_pipeline.stages.subjects.profile import profile_of

    # The workspace keeps no zones, and a distributor's licence must not make two books alike.
    source_file = SourceFile("text.txt", document_text(workspace, document["id"]).encode())
    return profile_of(plain.read(source_file, Settings()), document["language"])


def _profiles(workspace: Workspace, documents: Sequence[Row]) -> np.ndarray:
    """A row for each document. They are kept in a file, which may be deleted at any time."""
    path = workspace.folder / _CACHE
    try:
        with np.load(path) as stored:
            known = dict(zip(stored["keys"].tolist(), stored["profiles"], strict=True))
    except (OSError, EOFError, ValueError, KeyError, BadZipFile):
        known = {}
    keys = [digest(engine_fingerprint(), document["sha256"], document["language"]) for document in documents]
    rows = (known[key] if key in known else _profile(workspace, row) for key, row in zip(keys, documents, strict=True))
    profiles = np.array(list(rows))
    if set(keys) != known.keys():
        np.savez(packed := io.BytesIO(), keys=keys, profiles=profiles)
        write_atomically(path, packed.getvalue())
    return profiles.astype(np.float32)


def _votes(teachers: Sequence[tuple[str, list[Fact]]], nearest: Iterable[int]) -> dict[str, list[tuple[int, Fact]]]:
    """For each subject, the teachers that have it, with their facts."""
    votes: dict[str, list[tuple[int, Fact]]] = {}
    for index in nearest:
        for fact in teachers[index][1]:
            votes.setdefault(fact.details.get("iri") or match_key(fact.value), []).append((index, fact))
    return votes


def _lesson(teacher: str, fact: Fact, share: float) -> Fact | None:
    for least, confidence in _STEPS:
        if share >= least:
            details = {key: fact.details[key] for key in _OF_THE_CONCEPT if key in fact.details}
            evidence = (Evidence(f"{teacher}: {fact.value}"),)
            return Fact("subject", fact.value, confidence, "accepted-for-similar", evidence, details=details)
    return None


def taught(likeness: np.ndarray, teachers: Sequence[tuple[str, list[Fact]]]) -> Iterator[Fact]:
    """The nearest documents vote. `teachers` has the name and the subjects of each that `likeness` measures."""
    nearest = np.argsort(-likeness, kind="stable")[:_NEIGHBOURS]
    weights = {index: float(likeness[index] - _UNRELATED) ** 2 for index in nearest if likeness[index] > _UNRELATED}
    votes = _votes(teachers, weights)
    total = sum(weights.values()) + _WEIGHT_OF_DOUBT
    shares = {subject: sum(weights[index] for index, _ in voters) / total for subject, voters in votes.items()}
    for subject in sorted(shares, key=lambda subject: -shares[subject])[:_MOST_LESSONS]:
        index, fact = votes[subject][0]
        if lesson := _lesson(teachers[index][0], fact, shares[subject]):
            yield lesson


def lessons_of(workspace: Workspace, settings: Settings) -> Lessons:
    """Nothing, and at no cost, until a curator has accepted a subject."""
    if "subjects" not in [stage.name for stage in stages_to_run(settings.skip)]:
        return {}
    if not (subjects := accepted_subjects(workspace)):
        return {}
    documents = workspace.run("SELECT id, name, sha256, language FROM documents WHERE present ORDER BY name").fetchall()
    profiles = _profiles(workspace, documents)
    teaching = np.array([row for row, document in enumerate(documents) if document["id"] in subjects], int)
    teachers = [(documents[row]["name"], subjects[documents[row]["id"]]) for row in teaching]
    theirs, lessons = profiles[teaching], {}
    for row, document in enumerate(documents):
        likeness = np.where(teaching == row, 0, theirs @ profiles[row])
        lessons[document["name"]] = tuple(taught(likeness, teachers))
    return lessons


def gist(lessons: Sequence[Fact]) -> list[str]:
    """What of a document's lessons makes it worth extracting again when it changes."""
    return sorted(f"{match_key(fact.value)} {fact.confidence}" for fact in lessons)
