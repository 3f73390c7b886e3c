"""Made-up books, and a curator who works on them."""

import random

from rdflib import RDFS

from amis_pipeline.batch.run import extract_corpus
from amis_pipeline.core.settings import Settings
from amis_pipeline.graph.mapper import map_record
from amis_pipeline.graph.terms import TERMS
from amis_pipeline.graph.validation import as_graph
from amis_pipeline.workspace.decisions import SEEN_ALL, Choice, decide
from amis_pipeline.workspace.links import decide_link, list_links
from amis_pipeline.workspace.records import reviewed_record
from tests.helpers import FRENCH
from tests.workspace.finding import document_id, find

ROLES = {"author": "P14_has_original_author", "translator": "P14_has_translator", "editor": "P14_has_scientific_editor"}
# The headers say all that these tests need, and the stages would only slow them.
QUICK = Settings(skip=("title_page", "statements", "genre", "entities", "subjects", "summary"))


def prose(seed):
    return " ".join(random.Random(seed).choices(FRENCH.split(), k=400))


def tei(title, author="Jean Morel", *, text=None, year=1872, publisher="Aubertin", people="", source="", release=""):
    return f"""<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc>
    <titleStmt><title>{title}</title><author>{author}</author>{people}</titleStmt>
    <publicationStmt>{release or "<p/>"}</publicationStmt>
    <sourceDesc><bibl><publisher>{publisher}</publisher><date>{year}</date>{source}</bibl></sourceDesc>
    </fileDesc></teiHeader><text><body><p>{text or prose(title)}</p></body></text></TEI>"""


def extract(folder, files):
    """Makes `folder`/corpus hold these files and no other, and extracts it to `folder`/out."""
    for path in (folder / "corpus").rglob("*.*"):
        path.unlink()
    for name, content in files.items():
        (path := folder / "corpus" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content, "utf-8")
    return extract_corpus(folder / "corpus", folder / "out", QUICK, 1)


def graph(workspace, name, include_suggested=True):
    record = reviewed_record(workspace, document_id(workspace, name), include_suggested)
    return as_graph(map_record(record, workspace.settings.base).triples)


def cast(workspace, name, role, include_suggested=True):
    """The node and the label of each who has this role."""
    built = graph(workspace, name, include_suggested)
    return {node: str(built.value(node, RDFS.label)) for node in built.objects(None, TERMS[ROLES[role]])}


def give_verdict(workspace, name, suggested_as, verdict, value=None):
    document, suggestion = find(workspace, name, suggested_as)
    return decide(workspace, "one", document, Choice(verdict, suggestion.key, value, seen=SEEN_ALL))


def add(workspace, name, field, value):
    return decide(workspace, "one", document_id(workspace, name), Choice("add", "", value, field, seen=SEEN_ALL))


def accept_links(workspace, kind):
    return [
        decide_link(workspace, "one", link["key"], "accept") for link in list_links(workspace, kind, "pending", 99)[1]
    ]
