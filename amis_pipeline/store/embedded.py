"""The embedded Oxigraph store. It holds accepted facts, and is derived from the workspace."""

import json
import shutil
import tempfile
import threading
import uuid
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import pyoxigraph as ox
from filelock import FileLock, Timeout

from amis_pipeline.core.resources import engine_version
from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.syntaxes import quads
from amis_pipeline.system.files import json_bytes, write_atomically
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.records import graph_name, reviewed_record

STORE_FORMAT = 1


class EmbeddedStore:
    """A named graph for each document. The default graph is their union, with each triple once."""

    def __init__(self, out: Path, rebuild: bool = False) -> None:
        self._out, self._cleanup, self._lock = out, ExitStack(), threading.RLock()
        self._folder = out / "store"
        try:
            self._cleanup.enter_context(FileLock(out / ".store.lock", timeout=0, thread_local=False))
        except Timeout:  # another server has the folder
            self._folder = Path(self._cleanup.enter_context(tempfile.TemporaryDirectory(prefix="amis-store-")))
        self._identity: list[object] = []
        self.revision = 0
        with suppress(OSError, ValueError, TypeError):
            self._identity, self.revision = (
                ([], 0) if rebuild else json.loads((self._folder / "state.json").read_bytes())
            )
        self._store: ox.Store | None = None
        self._readers: Counter[Path] = Counter()
        shutil.rmtree(self._folder / "snapshots", ignore_errors=True)

    def _open(self, workspace: Workspace) -> ox.Store:
        """Starts again if the workspace, its base or amis is not the one that the store was made from."""
        if workspace.recall("identity") is None:
            workspace.remember("identity", uuid.uuid4().hex)
        identity = [STORE_FORMAT, engine_version(), workspace.recall("identity"), workspace.settings.base]
        data = self._folder / "data"
        if identity == self._identity and self.revision <= workspace.revision and data.exists():
            with suppress(OSError, RuntimeError):
                self._store = self._store if self._store is not None else ox.Store(data)
                return self._store
        self._store, self._identity, self.revision = None, identity, 0
        (self._folder / "state.json").unlink(missing_ok=True)
        shutil.rmtree(data, ignore_errors=True)
        data.mkdir(parents=True)
        self._store = ox.Store(data)
        return self._store

    @staticmethod
    def _replace(store: ox.Store, name: ox.NamedNode, statements: list[ox.Quad]) -> None:
        for old in {*store.quads_for_pattern(None, None, None, name)} - {*statements}:
            holders = (quad.graph_name for quad in store.quads_for_pattern(*old.triple))
            if not any(isinstance(holder, ox.NamedNode) and holder != name for holder in holders):
                store.remove(ox.Quad(*old.triple))
            store.remove(old)
        store.extend(statements + [ox.Quad(*quad.triple) for quad in statements])
        if not statements:
            store.remove_graph(name)

    @contextmanager
    def current(self) -> Iterator[ox.Store]:
        """The store, brought up to date with every decision made so far, and still until the block ends."""
        with self._lock:
            with Workspace(self._out) as workspace:
                store, base = self._open(workspace), workspace.settings.base
                with workspace.still():
                    changed = "SELECT id, uid, present AND accepted FROM documents WHERE revision > ? AND ever_accepted"
                    for document, uid, has_graph in workspace.run(changed, self.revision).fetchall():
                        triples = map_record(reviewed_record(workspace, document), base).triples if has_graph else []
                        self._replace(store, ox.NamedNode(graph_name(base, uid)), quads(triples, graph_name(base, uid)))
                    self.revision = workspace.revision
            yield store

    @contextmanager
    def snapshot(self) -> Iterator[Path]:
        """A frozen copy, made of hard links, that another process may read."""
        with self.current() as store:
            path = self._folder / "snapshots" / str(self.revision)
            if path not in self._readers:
                path.parent.mkdir(exist_ok=True)
                store.backup(path)
            self._readers[path] += 1
            for unused in [other for other, readers in self._readers.items() if not readers]:
                del self._readers[unused]
                shutil.rmtree(unused, ignore_errors=True)
        try:
            yield path
        finally:
            with self._lock:
                self._readers[path] -= 1

    def close(self) -> None:
        """The state is saved only here: after a crash, the store catches up from an older revision."""
        with self._lock, self._cleanup:
            if self._store is not None:
                self._store.flush()
                write_atomically(self._folder / "state.json", json_bytes([self._identity, self.revision]))
                self._store = None
            shutil.rmtree(self._folder / "snapshots", ignore_errors=True)
