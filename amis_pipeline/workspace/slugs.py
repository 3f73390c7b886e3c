"""A document's slug: its part of every IRI. It comes from the first bytes, and is never given to another document."""

from itertools import count

from amis_pipeline.core.record import first_slug
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.suggestions import touch


def unused_slug(workspace: Workspace, sha256: str) -> str:
    first = first_slug(sha256)
    slugs = (f"{first}-{number}" if number > 1 else first for number in count(1))
    used = "SELECT 1 FROM documents WHERE uid = ? OR slug = ?"
    return next(slug for slug in slugs if not workspace.one(used, slug, slug))


def slug_of_newcomer(workspace: Workspace, sha256: str) -> str:
    """Identical files that arrive together share their IRIs, as the same bytes must. A later copy has its own."""
    twin = "SELECT slug FROM documents WHERE sha256 = ? AND id > ? ORDER BY id"
    return workspace.one(twin, sha256, workspace.recall("last_finished") or 0) or unused_slug(workspace, sha256)


def note_run_finished(workspace: Workspace) -> None:
    """Until then, a resumed run counts as the same one."""
    workspace.remember("last_finished", workspace.one("SELECT max(id) FROM documents") or 0)


def part_twins(workspace: Workspace) -> dict[str, str]:
    """Twins that are no longer identical cannot share IRIs. The reviewed one keeps them, else the first.

    Returns the name of each file that has new IRIs, with that of the one that kept the old.
    """
    parted = {}
    with workspace.transaction():
        diverged = workspace.run("SELECT slug FROM documents GROUP BY slug HAVING count(DISTINCT sha256) > 1")
        for (slug,) in diverged.fetchall():
            keeper, *others = workspace.run(
                """SELECT id, uid, name, sha256, present FROM documents WHERE slug = ?
                ORDER BY ever_accepted DESC, present DESC, decided DESC, id""",
                slug,
            ).fetchall()
            for row in (row for row in others if row["sha256"] != keeper["sha256"]):
                is_taken = workspace.one("SELECT 1 FROM documents WHERE slug = ?", row["uid"])
                own = unused_slug(workspace, row["sha256"]) if is_taken else row["uid"]
                workspace.update("documents", row["id"], slug=own, task_key="")
                touch(workspace, row["id"])
                if row["present"]:
                    parted[row["name"]] = keeper["name"]
    return parted
