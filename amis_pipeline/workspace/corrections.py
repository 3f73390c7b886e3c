"""A correction made once is offered wherever the same value comes up again."""

import json
from dataclasses import replace

from amis_pipeline.core.fact import Fact, comparable
from amis_pipeline.core.fields import FIELDS, Kind
from amis_pipeline.workspace.database import Workspace


def correction_for(workspace: Workspace, fact: Fact) -> Fact | None:
    """Names and subjects only: that one book's 1830 was 1831 says nothing of the next."""
    if fact.spec.kind not in (Kind.ACTOR, Kind.PLACE) and fact.field not in ("subject", "series", "character"):
        return None
    rows = workspace.run(
        """SELECT s.field, s.fact, d.content FROM suggestions s INDEXED BY suggestions_corrected JOIN decisions d ON d.id = s.standing
        WHERE s.corrected AND s.match = ? ORDER BY s.field = ? DESC, d.id DESC LIMIT 1""",
        comparable(fact.field, fact.value),
        fact.field,
    )
    for row in rows:
        if fact.actor.contradicts(Fact.from_json(json.loads(row["fact"])).actor):
            continue  # it was a namesake who was corrected
        decided = json.loads(row["content"])
        # A spelling holds in any role; a change of role holds only for the role that was wrong.
        field = decided["field"] if row["field"] == fact.field else fact.field
        if FIELDS[row["field"]].kind is fact.spec.kind and (field, decided["value"]) != (fact.field, fact.value):
            return replace(fact, field=field, value=decided["value"])
    return None
