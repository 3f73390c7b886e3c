"""The subjects that curators have accepted, for other documents to learn from."""

import json
from collections import defaultdict

from amis_pipeline.core.fact import Fact
from amis_pipeline.workspace.database import Workspace


def accepted_subjects(workspace: Workspace) -> dict[int, list[Fact]]:
    """By document, as edited. Our own guesses that were accepted in bulk are left out: they would confirm themselves."""
    rows = workspace.run(
        """SELECT s.document, x.content, x.considered FROM documents d JOIN suggestions s ON s.document = d.id
        JOIN decisions x ON x.id = s.standing
        WHERE d.present AND s.status = 'accepted' AND (s.field = 'subject' OR s.corrected) ORDER BY d.name, s.key"""
    )
    subjects = defaultdict(list)
    for document, content, is_considered in rows:
        fact = Fact.from_json(json.loads(content) | {"evidence": ()})
        if fact.field == "subject" and not fact.scope and (is_considered or fact.stage != "subjects"):
            subjects[document].append(fact)
    return dict(subjects)
