"""How often the classifier is right, and how well it knows when."""

from collections import defaultdict

import numpy as np
from examples import Example

from amis_pipeline.graph.skos import vocabulary
from amis_pipeline.stages.genre.features import FORMS
from amis_pipeline.stages.genre.verdict import Chances, broad_form


def print_figures(view: str, examples: list[Example], chances: np.ndarray) -> None:
    results = defaultdict(list)
    for example, row in zip(examples, chances, strict=True):
        (form, confidence), *_ = Chances(vocabulary(), dict(zip(FORMS, row, strict=True))).likeliest()
        broad = broad_form(vocabulary(), example.forms[0])
        is_broadly_right, is_exact = broad_form(vocabulary(), form) == broad, form in example.forms
        groups = [f"copy {example.copy}", f"confidence {np.floor(confidence * 10) / 10}"]
        if example.copy == "as it is":
            groups.append(f"language {example.language}")
        for group in groups:
            results[group].append((is_broadly_right, is_exact, is_exact or form == broad))
    for group, rows in sorted(results.items()):
        of_four, of_nine, true = np.mean(rows, axis=0)
        print(f"{view:8}{group:16} n {len(rows):4}  of four {of_four:.3f}  of nine {of_nine:.3f}  true {true:.3f}")
