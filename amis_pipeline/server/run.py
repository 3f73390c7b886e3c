"""Starting the server."""

import errno
import socket
import threading
import webbrowser
from dataclasses import dataclass
from pathlib import Path

import uvicorn

from amis_pipeline.core.errors import UsageError
from amis_pipeline.exports.repository import Repository
from amis_pipeline.server.access import Access
from amis_pipeline.server.app import make_app
from amis_pipeline.server.services import Services
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.digests import rerank

_SECONDS_TO_CLOSE = 5
_SECONDS_KEPT_ALIVE = 60


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        advice = "; is amis running already? Or choose another with --port" if error.errno == errno.EADDRINUSE else ""
        raise UsageError(f"cannot listen on {host}, port {port}: {error.strerror}{advice}") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


@dataclass(frozen=True, kw_only=True)
class Start:
    """What the server does as it starts."""

    browser: bool = False
    rebuild: bool = False
    extract: bool = False
    trusts_settings: bool = False


def run_server(out: Path, access: Access, port: int, repository: Repository, start: Start) -> None:
    with Workspace(out) as workspace:
        rerank(workspace)
    listener = _listen(access.host, port)
    services = Services(out, repository, start.rebuild, start.trusts_settings)
    if start.rebuild:
        with services.store.current():
            print("The store is rebuilt.")
    if start.extract:
        services.jobs.read_corpus_again()
    host = f"[{access.host}]" if ":" in access.host else access.host
    address = f"http://{host}:{listener.getsockname()[1]}/"
    print(f"Serving {out} at {address} (Ctrl-C stops it)", flush=True)
    if access.public and not access.tokens:
        print("Anyone may read the accepted data. With no --tokens, nobody can review here.", flush=True)
    if start.browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    config = uvicorn.Config(
        make_app(services, access),
        log_level="warning",
        timeout_graceful_shutdown=_SECONDS_TO_CLOSE,
        timeout_keep_alive=_SECONDS_KEPT_ALIVE,
    )
    uvicorn.Server(config).run([listener])
