"""List the words that usually open a person's full name: python models/names/given_names.py SENTENCES."""

import sys
from collections import Counter
from pathlib import Path

from examples import load

from amis_pipeline.core.text import words


def main(sentences: Path) -> None:
    bearers: dict[str, set[str]] = {}
    in_lower_case: Counter[str] = Counter()
    for example in (example for corpus in load(sentences).values() for example in corpus):
        in_lower_case.update(words(" ".join(word for word in example.text.split() if word.islower())))
        for start, end, label in example.spans:
            parts = words(example.text[start:end])
            if label == "PER" and len(parts) > 1 and len(parts[0]) > 2 and example.text[start].isupper():
                bearers.setdefault(parts[0], set()).add(parts[-1])
    names = sorted(name for name, surnames in bearers.items() if len(surnames) > 1 + in_lower_case[name] / 2)
    Path(__file__).with_name("given_names.txt").write_text("\n".join(names) + "\n", "utf-8")
    print(len(names), "names")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
