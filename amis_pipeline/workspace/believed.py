"""The facts of a few fields as they stand, without the cost of reading whole records."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from amis_pipeline.core.fact import Fact
from amis_pipeline.core.fields import FIELDS, Kind
from amis_pipeline.core.parts import is_part_scope, of_the_whole
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.suggestions import Standing, on_settled_nodes

PEOPLE = tuple(name for name, spec in FIELDS.items() if spec.kind is Kind.ACTOR)


def _of_the_whole_and_its_people(facts: list[Fact]) -> list[Fact]:
    """Of the parts, only who is named in them: once for each role, however many poems one has signed."""
    people = {(f.field, f.node, f.actor): f for f in facts if is_part_scope(f.scope) and f.field in PEOPLE}
    return [*of_the_whole(facts), *people.values()]


def believed_facts(workspace: Workspace, fields: Sequence[str], only: int | None = None) -> Iterator[tuple[int, Fact]]:
    """Accepted facts as edited, and undecided ones: of one document, or of all in the order of their files' names."""
    # Who is on which node depends on every role, and not only on those asked for.
    read = PEOPLE if set(fields) <= set(PEOPLE) else fields
    documents, parameters = ("d.present", read) if only is None else ("d.id = ?", (only, *read))
    rows = workspace.run(
        f"""SELECT s.document, s.status, CASE s.status WHEN 'pending' THEN s.fact ELSE x.content END
        FROM documents d JOIN suggestions s ON s.document = d.id LEFT JOIN decisions x ON x.id = s.standing
        WHERE {documents} AND (s.status = 'accepted' OR s.status = 'pending' AND s.in_graph)
        AND (s.corrected OR s.field IN ({", ".join("?" * len(read))})) ORDER BY d.name, s.status, s.standing DESC""",
        *parameters,
    )
    for document, own in groupby(rows, key=lambda row: row["document"]):
        facts: dict[str, list[Fact]] = defaultdict(list)
        accepted = Standing()
        for _, status, stored in own:
            fact = Fact.from_json(json.loads(stored) | {"evidence": (), "in_graph": True})
            if not accepted.displaces(fact):
                facts[status].append(fact)
                if status == "accepted":
                    accepted.add(fact)
        settled = on_settled_nodes(facts["accepted"], facts["pending"])
        yield from ((document, fact) for fact in _of_the_whole_and_its_people(settled) if fact.field in fields)
