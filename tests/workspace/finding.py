from amis_pipeline.workspace.suggestions import suggestions_of


def document_id(workspace, name):
    return workspace.one("SELECT id FROM documents WHERE name = ? AND present", name)


def find(workspace, name, field):
    """A document's id and its first suggestion for a field."""
    document = document_id(workspace, name)
    return document, next(s for s in suggestions_of(workspace, document) if s.original.field == field)
