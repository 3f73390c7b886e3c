"""`amis extract`: bring an output folder up to date with a corpus."""

import errno
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from filelock import FileLock, Timeout

from amis_pipeline.batch.find import find_inputs
from amis_pipeline.batch.fingerprint import run_fingerprint
from amis_pipeline.batch.inputs import Corpus, Input
from amis_pipeline.batch.last_run import remember_run
from amis_pipeline.batch.lessons import gist, lessons_of
from amis_pipeline.batch.matching import Matcher
from amis_pipeline.batch.output import Report, output_bytes, remove_outputs, share_their_outputs, write_outputs
from amis_pipeline.batch.plan import Plan, make_plan
from amis_pipeline.batch.runners import Outcome, Runner, cluster_runner, local_runner, workers_for
from amis_pipeline.core.errors import AmisError, InputError, NotADocumentError, UsageError
from amis_pipeline.core.settings import Settings
from amis_pipeline.core.text import digest, fold
from amis_pipeline.pipeline import Task
from amis_pipeline.workspace import intake, recognition, slugs
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.doubts import open_doubts
from amis_pipeline.workspace.links import refresh_links
from amis_pipeline.workspace.pages import in_their_files
from amis_pipeline.workspace.placing import known_facts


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


@dataclass(frozen=True)
class _Job:
    found: Input
    key: str
    document: int | None  # None for a new one
    is_sure: bool


class Run:
    def __init__(self, workspace: Workspace, plan: Plan, watcher: Watcher) -> None:
        self.workspace, self.plan, self.watcher = workspace, plan, watcher
        self.report = Report(unplaced=plan.unplaced)
        self._fingerprint = run_fingerprint(plan.settings, plan.thesaurus)
        self._matcher = Matcher(workspace, [])
        self._lessons = lessons_of(workspace, plan.settings)
        self._waiting: list[Input] = []
        self._doubts: dict[str, dict[int, str]] = {}

    def _key(self, task: Task) -> str:
        source_file = task.source_file
        given = (repr(task.sheet_facts), *source_file.stamps, *gist(task.lessons))
        return digest(self._fingerprint, source_file.name, source_file.sha256, *given, length=24)

    def fail(self, name: str, error: AmisError) -> None:
        skipped = isinstance(error, NotADocumentError)
        self.report.add(name, "skipped" if skipped else "failed", str(error))
        if not skipped:
            self.watcher.message(f"{name}: {error}")

    def _loaded(self, inputs: list[Input]) -> Iterator[tuple[Input, Task]]:
        for found in inputs:
            try:
                yield found, replace(self.plan.task(found), lessons=self._lessons.get(found.name, ()))
            except InputError as error:
                self.fail(found.name, error)

    def _recognise(self, root: str, checksums: dict[str, str]) -> dict[str, recognition.Done]:
        known, missing = recognition.recognise(self.workspace, root, checksums)
        self._matcher = Matcher(self.workspace, missing)
        for former in missing:
            if former.is_ours and former.name in self.report.entries:
                self._lose(former.name)
        self._remove_stale_outputs()
        return known

    def outdated(self, inputs: list[Input], root: str) -> list[Input]:
        """Recognises the files whose bytes are known, and returns the inputs whose work is not already done."""
        self._part_twins()  # an interrupted run may have left some
        checksums, keys = {}, {}
        for found, task in self._loaded(inputs):
            checksums[found.name], keys[found.name] = task.source_file.sha256, self._key(task)
        for name, done in self._recognise(root, checksums).items():
            if done.task_key == keys[name] and done.output_bytes == output_bytes(self.workspace.folder, name):
                self.report.add(name, "done", warnings=done.warnings)
                self.report.unchanged += 1
        return [found for found in inputs if found.name not in self.report.entries]

    def _part_twins(self) -> dict[str, str]:
        parted = slugs.part_twins(self.workspace)
        for name, keeper in parted.items():
            self.watcher.message(f"{name} has new IRIs: it shared those of {keeper} while the two were identical.")
        return parted

    def _lose(self, name: str) -> None:
        self._matcher.set_aside(name)
        recognition.withdraw(self.workspace, name)

    def _remove_stale_outputs(self) -> None:
        out, stale = self.workspace.folder, recognition.stale_names(self.workspace)
        in_any_case = {fold(name): name for name in self.report.entries}
        for name in stale:
            heir = in_any_case.get(fold(name), name)
            if heir == name or not share_their_outputs(out, name, heir):
                remove_outputs(out, name)
            if name not in self.report.entries:
                self.report.removed.append(name)
        recognition.forget_stale_names(self.workspace)

    def _tasks(self, inputs: list[Input], settled: dict[str, int] | None) -> Iterator[tuple[_Job, Task]]:
        """Each with the IRIs of the document that it is or, until `settled` is known, most likely is."""
        workspace, unchanged = self.workspace, "SELECT id FROM documents WHERE name = ? AND sha256 = ? AND present"
        for found, task in self._loaded(inputs):
            sha256 = task.source_file.sha256
            document = workspace.one(unchanged, found.name, sha256)
            is_sure = bool(document) or settled is not None
            document = document or (self._matcher.likeliest(found.name) if settled is None else settled.get(found.name))
            if document:
                slug = workspace.one("SELECT slug FROM documents WHERE id = ?", document)
                task = replace(task, slug=slug, known=known_facts(workspace, document))
            else:
                task = replace(task, slug=slugs.slug_of_newcomer(workspace, sha256))
            yield _Job(found, self._key(task), document, is_sure), task

    def _keep(self, job: _Job, root: str, outcome: Outcome) -> None:
        name = job.found.name
        if isinstance(outcome, UsageError):
            raise outcome
        if isinstance(outcome, AmisError):
            self.fail(name, outcome)
            self._lose(name)
            return
        if not (job.is_sure or self._matcher.is_settled(outcome)):
            self._waiting.append(job.found)
            return
        try:
            # The files go first: a row in the workspace is what says that the work is done.
            write_outputs(self.workspace.folder, outcome)
        except OSError as error:
            if error.errno != errno.ENAMETOOLONG:
                raise
            self.fail(name, InputError("its name is too long to take a further extension; shorten it"))
            return
        if job.found.pages:
            outcome = replace(
                outcome, pages=in_their_files(outcome.pages, outcome.pages_by_file, job.found.pages, root)
            )
        with self.workspace.transaction():
            document = intake.store(self.workspace, outcome, root, job.key, job.document)
            for former, reason in self._doubts.get(name, {}).items():
                self.workspace.put("doubts", document=document, former=former, reason=reason)
        self.report.add(name, "done", warnings=outcome.warnings)

    def _read(self, inputs: list[Input], root: str, runner: Runner, settled: dict[str, int] | None = None) -> None:
        self.watcher.progress(0, len(inputs))
        for done, (job, outcome) in enumerate(runner.run(self._tasks(inputs, settled)), 1):
            self._keep(job, root, outcome)
            self.watcher.progress(done, len(inputs))

    def _teach(self, inputs: Sequence[Input], root: str, runner: Runner) -> None:
        """What a new text is like is known only once it is read. Those that have something to learn are read again."""
        before, self._lessons = self._lessons, lessons_of(self.workspace, self.plan.settings)
        changed = {name for name, lessons in self._lessons.items() if gist(lessons) != gist(before.get(name, ()))}
        if pupils := [found for found in inputs if found.name in changed]:
            self._read(pupils, root, runner)

    def work(self, inputs: list[Input], root: str, runner: Runner, corpus: Sequence[Input] = ()) -> None:
        """The few files whose IRIs turn out not to be the expected ones are read again. They may be any of `corpus`."""
        self._read(inputs, root, runner)
        if self._waiting:
            matched, self._doubts = self._matcher.settle()
            self._read(sorted(self._waiting, key=lambda found: found.name), root, runner, matched)
        if parted := self._part_twins():
            self._read([found for found in corpus if found.name in parted], root, runner)
        self._teach(corpus or inputs, root, runner)
        slugs.note_run_finished(self.workspace)

    def finish(self) -> None:
        """The documents that no file turned out to be are withdrawn. Their decisions wait for them."""
        workspace = self.workspace
        with workspace.transaction():
            for former in self._matcher.missing.values():
                if former.was_present and former.is_ours:
                    recognition.set_presence(workspace, former.id, present=0)
                    if decided := workspace.one("SELECT decided FROM documents WHERE id = ?", former.id):
                        self.report.gone[former.name] = decided
            slugs.note_run_finished(workspace)
        self._remove_stale_outputs()
        self.report.in_doubt = open_doubts(workspace)


def check_output_folder(out: Path, corpus: Path) -> None:
    if out.resolve() == corpus.resolve() or (out.exists() and not out.is_dir()):
        raise UsageError(f"--out {out} must be a folder, and not the corpus itself")


def _runner(
    where: int | str, settings: Settings, inputs: list[Input], corpus: Corpus
) -> AbstractContextManager[Runner]:
    if isinstance(where, str):
        return cluster_runner(where)
    if settings.asks_a_server and not where:
        # Most such servers answer one question at a time, and the others' wait would count as their time.
        return local_runner(1)
    return local_runner(where or workers_for(inputs, corpus))


def extract_corpus(
    path: Path, out: Path, settings: Settings, where: int | str = 0, watcher: Watcher | None = None
) -> Report:
    """`where` is a number of local workers (0 for one a core), or the address of a Dask scheduler."""
    watcher = watcher or Watcher()
    check_output_folder(out, path)
    corpus = find_inputs(path, (out, *(Path(p) for p in (settings.metadata, settings.thesaurus) if p)))
    plan = make_plan(settings, corpus.inputs, is_the_corpus=True)
    out.mkdir(parents=True, exist_ok=True)
    with exclusive(out, watcher), Workspace(out, create=True) as workspace:
        remember_run(workspace, path, settings)
        run = Run(workspace, plan, watcher)
        for name, reason in corpus.skipped.items():
            run.report.add(name, "skipped", reason)
        for name, reason in corpus.failed.items():
            run.fail(name, InputError(reason))
        root = str(path.resolve())
        if outdated := run.outdated(corpus.inputs, root):
            with _runner(where, settings, outdated, corpus) as runner:
                run.work(outdated, root, runner, corpus.inputs)
        run.finish()
        refresh_links(workspace)
        run.report.write(out)
    return run.report
