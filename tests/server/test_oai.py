import shutil

import httpx
import pytest
from lxml import etree
from sickle import Sickle
from sickle.oaiexceptions import IdDoesNotExist

from tests.helpers import amis, serving, shared


@pytest.fixture(scope="module")
def url(accepted_tei, tmp_path_factory):
    with serving(shutil.copytree(accepted_tei, tmp_path_factory.mktemp("oai") / "out")) as (address, _):
        yield f"{address}/oai"


@pytest.fixture(scope="module")
def schema():
    spaces = {"http://www.openarchives.org/OAI/2.0/": "OAI-PMH.xsd", "http://www.lido-schema.org": "lido/lido-v1.1.xsd"}
    imports = "".join(
        f'<import namespace="{space}" schemaLocation="{shared(f"schemas/{file}").as_uri()}"/>'
        for space, file in spaces.items()
    )
    return etree.XMLSchema(etree.fromstring(f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{imports}</schema>'))


@pytest.mark.parametrize(("prefix", "method"), [("oai_dc", "GET"), ("lido", "POST"), ("edm", "GET")])
def test_sickle_harvests_every_record_across_resumption_tokens(url, prefix, method):
    records = list(Sickle(url, http_method=method).ListRecords(metadataPrefix=prefix))
    assert len({record.header.identifier for record in records}) == len(records) == 156
    assert all(record.metadata for record in records)


@pytest.mark.parametrize(
    ("query", "error"),
    [
        ("verb=Identify", None),
        ("verb=ListMetadataFormats", None),
        ("verb=ListRecords&metadataPrefix=lido&from=2001-01-01", None),
        ("verb=Dance", "badVerb"),
        ("verb=ListSets", "noSetHierarchy"),
        ("verb=ListRecords", "badArgument"),
        ("verb=ListRecords&metadataPrefix=lido&from=2001-02-30", "badArgument"),
        ("verb=ListRecords&metadataPrefix=marc", "cannotDisseminateFormat"),
        ("verb=ListRecords&metadataPrefix=lido&until=2001-01-01", "noRecordsMatch"),
        ("verb=ListRecords&resumptionToken=x", "badResumptionToken"),
        ("verb=GetRecord&metadataPrefix=lido&identifier=oai:amis:none", "idDoesNotExist"),
    ],
)
def test_answers_are_valid(url, schema, query, error):
    answer = etree.fromstring(httpx.get(f"{url}?{query}", timeout=60).content)
    schema.assertValid(answer)
    assert [element.get("code") for element in answer.findall("{*}error")] == [error] * bool(error)


def test_a_retracted_record_is_harvested_as_deleted(out):
    amis("accept", out, "--field", "abridger", "--min-confidence", 0.5)
    with serving(out) as (address, _):
        harvester = Sickle(f"{address}/oai")
        (header,) = harvester.ListIdentifiers(metadataPrefix="oai_dc")
        assert harvester.GetRecord(identifier=header.identifier, metadataPrefix="oai_dc").metadata["contributor"] == [
            "Winifred Ashcombe"
        ]
        amis("decisions", "undo", out)
        assert [(r.header.identifier, r.deleted) for r in harvester.ListRecords(metadataPrefix="oai_dc")] == [
            (header.identifier, True)
        ]


def test_with_a_domain_identifiers_follow_their_scheme_and_the_others_still_resolve(out, tmp_path):
    amis("accept", out, "--field", "abridger", "--min-confidence", 0.5)
    (config := tmp_path / "ours.toml").write_text(
        '[repository]\nname = "Textes & Cie"\nprovider = "Agrégateur"', "utf-8"
    )
    with serving(out, "--config", config, "--repository-domain", "texts.example.org") as (address, _):
        harvester = Sickle(f"{address}/oai")
        identity = harvester.Identify()
        (header,) = harvester.ListIdentifiers(metadataPrefix="oai_dc")
        assert (identity.repositoryName, identity.repositoryIdentifier) == ("Textes & Cie", "texts.example.org")
        assert identity.sampleIdentifier == header.identifier and header.identifier.startswith("oai:texts.example.org:")
        for identifier in (header.identifier, header.identifier.replace("texts.example.org", "amis")):
            record = harvester.GetRecord(identifier=identifier, metadataPrefix="edm")
            assert (record.header.identifier, record.metadata["provider"]) == (identifier, ["Agrégateur"])
        (page,) = record.xml.find(".//{*}isShownAt").values()
        assert page.startswith(address) and httpx.get(page).status_code == 200
        with pytest.raises(IdDoesNotExist):
            harvester.GetRecord(identifier=header.identifier.replace("texts.", "other."), metadataPrefix="edm")
