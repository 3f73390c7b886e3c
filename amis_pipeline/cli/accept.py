from typing import Annotated

import typer

from amis_pipeline.cli.common import DEFAULT_OUT, Curator, Out, counted, curator_name


def accept(
    out: Out = DEFAULT_OUT,
    min_confidence: Annotated[float, typer.Option(min=0, max=1, help="Accept at this confidence or above.")] = 0.9,
    field: Annotated[str, typer.Option(help="Only this field, such as author.")] = "",
    curator: Curator = "",
) -> None:
    """Accept every undecided suggestion that is sure enough."""
    from amis_pipeline.core.errors import UsageError
    from amis_pipeline.core.fields import FIELDS
    from amis_pipeline.workspace.bulk import accept_shown
    from amis_pipeline.workspace.database import Workspace
    from amis_pipeline.workspace.selection import Selection

    if field and field not in FIELDS:
        raise UsageError(f"there is no field {field}; the fields are {', '.join(FIELDS)}")
    with Workspace(out) as workspace:
        action = accept_shown(workspace, curator_name(curator), Selection(field=field, min_confidence=min_confidence))
    print(f"Accepted {counted(action.count, 'suggestion')} in {counted(len(action.documents), 'document')}.")
    if action.count:
        print(f"To undo: amis decisions undo {out} --action {action.id}")
