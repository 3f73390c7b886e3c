"""A progress bar, where there is a terminal to show it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from amis_pipeline.batch.run import Watcher
from amis_pipeline.cli.common import say


@contextmanager
def progress_bar() -> Iterator[Watcher]:
    if not sys.stderr.isatty():
        yield Watcher(message=say)
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    with Progress(
        *Progress.get_default_columns(), MofNCompleteColumn(), console=Console(stderr=True), transient=True
    ) as bar:
        task = bar.add_task("Reading", total=None)
        yield Watcher(lambda done, total: bar.update(task, completed=done, total=total), say)
