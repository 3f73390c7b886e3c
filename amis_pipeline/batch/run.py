"""`amis extract`: bring an output folder up to date with a corpus."""

import errno
import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from amis_pipeline.batch.find import find_inputs
from amis_pipeline.batch.fingerprint import run_fingerprint
from amis_pipeline.batch.inputs import Input
from amis_pipeline.batch.output import Report, output_bytes, remove_outputs, write_outputs
from amis_pipeline.batch.plan import Plan, make_plan
from amis_pipeline.batch.runners import Outcome, Runner, cluster_runner, cores, local_runner
from amis_pipeline.core.errors import AmisError, InputError, NotADocumentError, UsageError
from amis_pipeline.core.settings import Settings
from amis_pipeline.core.text import digest
from amis_pipeline.pipeline import Task
from amis_pipeline.workspace import intake
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.links import refresh_links


@dataclass(frozen=True)
class Watcher:
    """How a run tells its user what is going on."""

    progress: Callable[[int, int], None] = lambda done, total: None
    message: Callable[[str], None] = lambda line: None


@contextmanager
def exclusive(out: Path, watcher: Watcher) -> Iterator[None]:
    """Runs on one folder take turns. The system frees the lock if its holder is killed."""
    lock = FileLock(out / ".lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        watcher.message(f"Another run is writing to {out}; waiting for it.")
        lock.acquire()
    try:
        yield
    finally:
        lock.release()


class Run:
    def __init__(self, workspace: Workspace, plan: Plan, watcher: Watcher) -> None:
        self.workspace, self.plan, self.watcher = workspace, plan, watcher
        self.report = Report(unplaced=plan.unplaced)
        self._fingerprint = run_fingerprint(plan.settings, plan.thesaurus)

    def _key(self, task: Task) -> str:
        pages = (hashlib.sha256(data).hexdigest() for _, data in task.parcel.pages)
        return digest(
            self._fingerprint, task.parcel.name, task.parcel.sha256, repr(task.sheet_facts), *pages, length=24
        )

    def fail(self, name: str, error: AmisError) -> None:
        skipped = isinstance(error, NotADocumentError)
        self.report.add(name, "skipped" if skipped else "failed", str(error))
        if not skipped:
            self.watcher.message(f"{name}: {error}")

    def _loaded(self, inputs: list[Input]) -> Iterator[tuple[Input, Task]]:
        for found in inputs:
            try:
                yield found, self.plan.task(found)
            except InputError as error:
                self.fail(found.name, error)

    def outdated(self, inputs: list[Input], root: str) -> list[Input]:
        """Notes renamed and removed files, and returns the inputs whose work is not already done."""
        seen = {found.name: (task.parcel.sha256, self._key(task)) for found, task in self._loaded(inputs)}
        known, self.report.removed = intake.recognise(self.workspace, root, {name: s[0] for name, s in seen.items()})
        for name in self.report.removed:
            remove_outputs(self.workspace.folder, name)
        intake.forget_removed(self.workspace)
        for name, done in known.items():
            if done.task_key == seen[name][1] and done.output_bytes == output_bytes(self.workspace.folder, name):
                self.report.add(name, "done", warnings=done.warnings)
                self.report.unchanged += 1
        return [found for found in inputs if found.name not in self.report.entries]

    def _keep(self, found: Input, key: str, root: str, outcome: Outcome) -> None:
        if isinstance(outcome, UsageError):
            raise outcome
        try:
            if isinstance(outcome, AmisError):
                self.fail(found.name, outcome)
                remove_outputs(self.workspace.folder, found.name)
                intake.withdraw(self.workspace, found.name)
                return
            # The files go first: a row in the workspace is what says that the work is done.
            write_outputs(self.workspace.folder, outcome)
        except OSError as error:
            if error.errno != errno.ENAMETOOLONG:
                raise
            self.fail(found.name, InputError("its name is too long to take a further extension; shorten it"))
            return
        intake.store(self.workspace, outcome, root, key)
        self.report.add(found.name, "done", warnings=outcome.warnings)

    def work(self, inputs: list[Input], root: str, runner: Runner) -> None:
        tasks = (((found, self._key(task)), task) for found, task in self._loaded(inputs))
        self.watcher.progress(0, len(inputs))
        for done, ((found, key), outcome) in enumerate(runner.run(tasks), 1):
            self._keep(found, key, root, outcome)
            self.watcher.progress(done, len(inputs))


def extract_corpus(
    path: Path, out: Path, settings: Settings, where: int | str = 0, watcher: Watcher | None = None
) -> Report:
    """`where` is a number of local workers (0 for one a core), or the address of a Dask scheduler."""
    watcher = watcher or Watcher()
    if out.resolve() == path.resolve() or (out.exists() and not out.is_dir()):
        raise UsageError(f"--out {out} must be a folder, and not the corpus itself")
    corpus = find_inputs(path, (out, *(Path(p) for p in (settings.metadata, settings.thesaurus) if p)))
    plan = make_plan(settings, corpus.inputs)
    out.mkdir(parents=True, exist_ok=True)
    with exclusive(out, watcher), Workspace(out, create=True) as workspace:
        workspace.remember_settings(settings)
        run = Run(workspace, plan, watcher)
        for name, reason in corpus.skipped.items():
            run.report.add(name, "skipped", reason)
        for name, reason in corpus.failed.items():
            run.fail(name, InputError(reason))
        root = str(path.resolve())
        if outdated := run.outdated(corpus.inputs, root):
            with cluster_runner(where) if isinstance(where, str) else local_runner(where or cores()) as runner:
                run.work(outdated, root, runner)
        refresh_links(workspace)
        run.report.write(out)
    return run.report
