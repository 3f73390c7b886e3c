"""Exports: one module a format, imported when it is asked for."""

# name: (module, extension). A module has `render(item) -> bytes`; a table has `render_all(items)` and a `NAME`.
FORMATS = {
    "turtle": ("cao_crm", "ttl"),
    "trig": ("cao_crm", "trig"),
    "nquads": ("cao_crm", "nq"),
    "jsonld": ("cao_crm", "jsonld"),
    "rdfxml": ("cao_crm", "rdf"),
    "tei": ("tei", "xml"),
    "dc": ("dublin_core", "xml"),
    "csv": ("flat_csv", "csv"),
    "parts-csv": ("parts_csv", "csv"),
    "schema-org": ("schema_org", "jsonld"),
    "lido-1.0": ("lido", "xml"),
    "lido-1.1": ("lido", "xml"),
    "edm": ("edm", "rdf"),
    "frbroo": ("frbroo", "ttl"),
}
