"""Scores an extraction of the sample: `python sample.py corpora/sample.json OUT`. It needs nothing but Python."""

import json
import sys
from pathlib import Path


def exact_f1(answers: Path, out: Path) -> float:
    """Of the fields that any answer has, letter for letter. It prints each difference."""
    expected = {
        (file, field, value)
        for file, facts in json.loads(answers.read_bytes()).items()
        for field, value in facts.items()
    }
    fields = {field for _, field, _ in expected}
    found = set()
    for file in {file for file, _, _ in expected}:
        for fact in json.loads((out / "evidence" / f"{file}.json").read_bytes())["suggestions"]:
            if fact["in_graph"] and not fact["scope"] and fact["field"] in fields:
                found.add((file, fact["field"], fact["value"]))
    for difference in sorted(expected ^ found):
        print("missed:" if difference in expected else "wrong:", *difference)
    return 2 * len(expected & found) / (len(expected) + len(found))


if __name__ == "__main__":
    sys.exit(exact_f1(Path(sys.argv[1]), Path(sys.argv[2])) < 1)
