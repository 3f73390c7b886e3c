"""Starting the server."""

import errno
import socket
import threading
import webbrowser
from pathlib import Path

import uvicorn

from amis_pipeline.core.errors import UsageError
from amis_pipeline.exports.repository import Repository
from amis_pipeline.server.access import Access
from amis_pipeline.server.app import make_app
from amis_pipeline.server.services import Services
from amis_pipeline.workspace.database import Workspace
from amis_pipeline.workspace.suggestions import rerank


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        advice = "; is amis running already? Or choose another with --port" if error.errno == errno.EADDRINUSE else ""
        raise UsageError(f"cannot listen on {host}, port {port}: {error.strerror}{advice}") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def run_server(
    out: Path, access: Access, port: int, repository: Repository, browser: bool = False, rebuild: bool = False
) -> None:
    with Workspace(out) as workspace:
        rerank(workspace)
    listener, services = _listen(access.host, port), Services(out, repository, rebuild)
    if rebuild:
        with services.store.current():
            print("The store is rebuilt.")
    address = f"http://{f'[{access.host}]' if ':' in access.host else access.host}:{listener.getsockname()[1]}/"
    print(f"Serving {out} at {address} (Ctrl-C stops it)", flush=True)
    if access.public and not access.tokens:
        print("Anyone may read the accepted data. With no --tokens, nobody can review here.", flush=True)
    if browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    config = uvicorn.Config(
        make_app(services, access), log_level="warning", timeout_graceful_shutdown=5, timeout_keep_alive=60
    )
    uvicorn.Server(config).run([listener])
