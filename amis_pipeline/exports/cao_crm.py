"""CAO_CRM itself, in the common RDF syntaxes."""

from amis_pipeline.exports.item import Item
from amis_pipeline.exports.provenance import PREFIXES, provenance_triples
from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.syntaxes import FORMATS, quads, serialise


def holds_named_graphs(format_name: str) -> bool:
    return FORMATS[format_name].supports_datasets


def render(item: Item) -> bytes:
    # Plain JSON-LD readers see only the default graph, so JSON-LD names its graph only when it has two.
    is_named = item.format != "jsonld" or item.with_provenance
    statements = quads(map_record(item.record, item.base).triples, item.graph if is_named else "")
    if item.with_provenance and holds_named_graphs(item.format):
        return serialise(
            statements + quads(provenance_triples(item), f"{item.graph}/provenance"), item.format, PREFIXES
        )
    return serialise(statements, item.format)


def render_provenance(item: Item) -> bytes:
    """For the syntaxes that hold one graph a file."""
    return serialise(quads(provenance_triples(item)), item.format, PREFIXES)
