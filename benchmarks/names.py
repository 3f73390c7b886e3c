"""How many of a book's ten main names are the same by sampling as by tagging every word."""

import json
import sys
from pathlib import Path
from statistics import mean

from benchmarks.measuring import extract, scratch


def main_names(evidence: Path) -> list[set[str]]:
    """Each name as the set of its forms."""
    rows = [row for row in json.loads(evidence.read_bytes())["suggestions"] if row["stage"] == "entities"]
    rows.sort(key=lambda row: -int(row["details"]["count"]))
    return [{row["value"], *row["details"].get("forms", "").splitlines()} for row in rows[:10]]


def main(corpus: Path) -> None:
    with scratch() as folder:
        for name, options in (("sampled", ()), ("thorough", ("--thorough",))):
            print(f"{name}: {extract(corpus, folder / name, *options).seconds:.0f} s")
        shared = []
        for path in sorted((folder / "sampled/evidence").rglob("*.json")):
            sampled, thorough = main_names(path), main_names(folder / "thorough" / path.relative_to(folder / "sampled"))
            shared.append(sum(any(name & other for other in sampled) for name in thorough))
    print(f"shared of ten: mean {mean(shared):.1f}, least {min(shared)}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
