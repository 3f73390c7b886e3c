"""The files of an output folder."""

import json
import os
from collections import Counter
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from amis_pipeline.system.files import json_bytes, of_any_length, path_under, write_atomically
from amis_pipeline.workspace.doubts import Doubt
from amis_pipeline.workspace.result import Result

REPORT_FORMAT = 1


def _paths(out: Path, name: str) -> tuple[Path, Path]:
    out = of_any_length(out)
    return path_under(out / "graphs", f"{name}.ttl"), path_under(out / "evidence", f"{name}.json")


def write_outputs(out: Path, result: Result) -> None:
    for path, data in zip(_paths(out, result.record.source.name), (result.turtle, result.evidence), strict=True):
        write_atomically(path, data)


def share_their_outputs(out: Path, name: str, other: str) -> bool:
    """As a.txt and A.txt do on Windows and on a Mac."""
    try:
        return _paths(out, name)[0].samefile(_paths(out, other)[0])
    except OSError:
        return False


def remove_outputs(out: Path, name: str) -> None:
    for path in _paths(out, name):
        if os.path.lexists(path):  # false too for a name that is too long to have been written
            path.unlink()


def output_bytes(out: Path, name: str) -> int | None:
    """Their size together, by which a rerun sees that they are still whole."""
    try:
        return sum(path.stat().st_size for path in _paths(out, name))
    except OSError:
        return None


@dataclass
class Report:
    entries: dict[str, dict[str, object]] = field(default_factory=dict)
    unplaced: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    in_doubt: list[Doubt] = field(default_factory=list)
    gone: dict[str, int] = field(default_factory=dict)  # the reviewed files that this run lost, with their decisions
    unchanged: int = 0

    def add(self, name: str, status: str, reason: str = "", warnings: tuple[str, ...] = ()) -> None:
        self.entries[name] = {"file": name, "status": status, "reason": reason, "warnings": list(warnings)}

    @property
    def counts(self) -> Counter[object]:
        return Counter(entry["status"] for entry in self.entries.values())

    def write(self, out: Path) -> None:
        """Says nothing of this run's luck, so that a resumed run leaves the same file as an unbroken one."""
        inputs = [self.entries[name] for name in sorted(self.entries)]
        content = {"format": REPORT_FORMAT, "inputs": inputs, "metadata_not_placed": self.unplaced}
        write_atomically(out / "report.json", json_bytes(content | _doubts(self.in_doubt)))


def _doubts(doubts: list[Doubt]) -> dict[str, object]:
    return {"in_doubt": [asdict(doubt) for doubt in doubts]}


def note_doubts(out: Path, doubts: list[Doubt]) -> None:
    """Brings the last report up to date, if there is a sound one."""
    with suppress(FileNotFoundError, ValueError, TypeError):
        content = json.loads((out / "report.json").read_bytes())
        write_atomically(out / "report.json", json_bytes(content | _doubts(doubts)))


def read_report(out: Path) -> list[dict[str, Any]]:
    """The entries of the last report; none if there is no sound one."""
    try:
        return json.loads((out / "report.json").read_bytes())["inputs"]
    except (OSError, ValueError, KeyError, TypeError):
        return []
