"""The five competency questions as the manual gives them, and what the accepted sample answers."""

import re

from SPARQLWrapper import JSON, POST, SPARQLWrapper

from tests.helpers import ROOT

EXPECTED = [
    {("El faro de las brumas", "Celestina Vaudray")},
    {("El aljibe", "Spanish")},
    {("Ms 208", "Bibliothèque des Trois-Ponts, Rouen")},
    {("El aljibe", "CC0 1.0")},
    {("El aljibe", "digitised"), ("On Weirs", "born digital, or unknown")},
]


def check_competency_questions(endpoint):
    prefixes, *queries = re.findall(r"```sparql\n(.*?)```", (ROOT / "docs/store.md").read_text("utf-8"), re.DOTALL)
    client = SPARQLWrapper(endpoint, returnFormat=JSON)
    client.setMethod(POST)
    for query, expected in zip(queries, EXPECTED, strict=True):
        client.setQuery(prefixes + query)
        answer = client.queryAndConvert()
        rows = [tuple(row[name]["value"] for name in answer["head"]["vars"]) for row in answer["results"]["bindings"]]
        assert expected <= set(rows), query
