"""What the routes work with."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Annotated

from fastapi import Depends, Request

from amis_pipeline.exports.repository import Repository
from amis_pipeline.server.background import Background
from amis_pipeline.server.jobs import Jobs
from amis_pipeline.server.viewer import Viewer
from amis_pipeline.store.catalogue import Catalogue
from amis_pipeline.store.embedded import EmbeddedStore
from amis_pipeline.store.sparql import Endpoint
from amis_pipeline.workspace.database import Workspace


class Services:
    def __init__(self, out: Path, repository: Repository, rebuild: bool, trusts_settings: bool) -> None:
        """`trusts_settings` is false for a settings file that may have come with a stranger's corpus."""
        self.out, self.repository, self.trusts_settings = out, repository, trusts_settings
        # While one connection stays open, SQLite does not tidy its log after every request.
        self._anchor = Workspace(out)
        self.base = self._anchor.settings.base
        self.store = EmbeddedStore(out, rebuild)
        self.catalogue, self.sparql, self.jobs = Catalogue(self.store), Endpoint(self.store), Jobs(out)
        self.viewer, self.publication = Viewer(), Background(ThreadPoolExecutor(1))

    def close(self) -> None:
        self.publication.stop()
        with self._anchor:
            for service in (self.viewer, self.jobs, self.sparql, self.store):
                service.close()


async def _services(request: Request) -> Services:
    return request.app.state.services


def _workspace(request: Request) -> Iterator[Workspace]:
    with Workspace(request.app.state.services.out) as workspace:
        yield workspace


async def _curator(request: Request) -> str:
    return request.state.token.name


Served = Annotated[Services, Depends(_services)]
Opened = Annotated[Workspace, Depends(_workspace)]
Curator = Annotated[str, Depends(_curator)]
