"""The text of a document, as it was read."""

import zlib

from amis_pipeline.workspace.database import Workspace


def document_text(workspace: Workspace, document: int) -> str:
    return zlib.decompress(workspace.one("SELECT text FROM contents WHERE document = ?", document)).decode()
