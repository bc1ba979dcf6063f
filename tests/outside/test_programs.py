"""FHIR and the API, as other people's clients and validators see them."""

import base64
import json

import jsonschema
import pytest
import requests
from fhir.resources.R4B import get_fhir_model_class
from fhirclient.client import FHIRClient
from fhirclient.models.fhirelementfactory import FHIRElementFactory
from fhirclient.models.observation import Observation
from openapi_spec_validator import validate

from hospital import PASSWORD, Hospital

TYPES = ["Patient", "Encounter", "Observation", "Condition", "DiagnosticReport", "ServiceRequest", "DocumentReference"]
LOINC = "http://loinc.org"
DOCUMENTS = """
⌘ADM*F1*2026-03-02 08:00#Żółta*Zenobia*F*1960-09-14#INT#
⌘ADM*F2*2026-03-02 08:00#Zolty*Zenon*M*1971-02-01#INT#
⌘ORD*F1*2026-03-02 08:30#CRP#
⌘LAB*F1*2026-03-02 09:00#K*6.8#NA*999#CRP*<5#
⌘LAB*F1*2026-03-03 09:00#K*4.1#
⌘LAB*F2*2026-03-02 09:00#K*3.9#
⌘RAD*F1*2026-03-02 10:00#Chest#No pneumonia.#
⌘DIS*F1*2026-03-04 10:00#FULL*HOME#Essential hypertension#Went home well.#
"""


class Program:
    def __init__(self, hospital, url, role):
        self.hospital, self.url, self.session = hospital, url, requests.Session()
        hospital.run("user", "add", f"{role}-program", "--role", role, stdin=PASSWORD)
        self.token = hospital.run("token", f"{role}-program").stdout.strip()
        self.session.headers["Authorization"] = f"Bearer {self.token}"

    def fhir(self, path, body=None, status=200):
        """Every reply must pass both libraries: fhir.resources has R4B, and fhirclient R4 itself."""
        address = path if path.startswith("http") else f"{self.url}/fhir/{path}"
        reply = self.session.request("GET" if body is None else "POST", address, json=body)
        assert reply.status_code == status, reply.text
        assert reply.headers["content-type"].startswith("application/fhir+json")
        resource = reply.json()
        get_fhir_model_class(resource["resourceType"]).model_validate(resource)
        FHIRElementFactory.instantiate(resource["resourceType"], resource)
        assert (resource["resourceType"] == "OperationOutcome") or status < 400
        return resource

    def all(self, path):
        found = []
        while path:
            bundle = self.fhir(path)
            found += [entry["resource"] for entry in bundle.get("entry", [])]
            path = next((link["url"] for link in bundle["link"] if link["relation"] == "next"), None)
        assert len(found) == bundle["total"]
        return found

    def values(self, query):
        return [found["valueQuantity"]["value"] for found in self.all(f"Observation?{query}")]


@pytest.fixture(scope="module")
def physician(binary, tmp_path_factory):
    hospital = Hospital(binary, tmp_path_factory.mktemp("programs") / "hospital")
    with hospital.serving("--demo") as server:
        hospital.run("intake", "-", stdin=DOCUMENTS)
        yield Program(hospital, server.url, "physician")


@pytest.fixture(scope="module")
def clerk(physician):
    return Program(physician.hospital, physician.url, "clerk")


@pytest.fixture(scope="module")
def zenobia(physician):
    [patient] = physician.all("Patient?family=zolta&given=zenob&birthdate=1960-09&gender=female")
    return patient["id"]


@pytest.mark.parametrize("kind", TYPES)
def test_every_resource_is_valid_and_reads_as_it_was_found(physician, kind):
    [stated] = [it for it in physician.fhir("metadata")["rest"][0]["resource"] if it["type"] == kind]
    assert {"code": "search-type"} in stated["interaction"]
    found = physician.all(f"{kind}?_count=100")
    assert len({resource["id"] for resource in found}) == len(found) > 0
    for resource in {resource["id"].split("-")[0]: resource for resource in found}.values():
        assert physician.fhir(f"{kind}/{resource['id']}") == resource


def test_searches_give_only_what_is_asked_for(physician, zenobia):
    potassium = f"patient={zenobia}&code={LOINC}|2823-3"
    assert physician.values(potassium) == [6.8, 4.1]
    assert physician.values(f"{potassium}&_sort=-date&_count=1") == [4.1, 6.8]
    assert physician.values(f"{potassium}&date=2026-03-02") == [6.8]
    assert physician.values(f"{potassium}&date=gt2026-03-02") == [4.1]
    assert physician.values(f"{potassium}&date=ge2026-03-02&date=le2026-03-03") == [6.8, 4.1]
    assert physician.values("encounter.identifier=F2&code=K") == [3.9]
    assert physician.values("patient=nobody") == []
    [held] = physician.all(f"Observation?subject=Patient/{zenobia}&code=NA")
    assert (
        held["status"],
        "999" in json.dumps(held).replace(zenobia, "").replace(held["encounter"]["reference"], ""),
    ) == ("registered", False)
    [low] = physician.all(f"Observation?patient={zenobia}&code=CRP")
    assert low["valueQuantity"] == {
        "value": 5,
        "comparator": "<",
        "unit": "mg/L",
        "system": "http://unitsofmeasure.org",
        "code": "mg/L",
    }
    assert len(physician.all(f"Condition?patient={zenobia}&code=http://hl7.org/fhir/sid/icd-10|I10")) == 1


def test_everything_is_one_patients_and_its_references_resolve(physician, zenobia):
    found = physician.all(f"Patient/{zenobia}/$everything?_count=4")
    assert {resource["resourceType"] for resource in found} == set(TYPES)
    assert {resource["subject"]["reference"] for resource in found[1:]} == {f"Patient/{zenobia}"}
    names = {f"{resource['resourceType']}/{resource['id']}" for resource in found}
    assert {member["reference"] for resource in found for member in resource.get("result", [])} <= names
    [card] = [resource for resource in found if resource["resourceType"] == "DocumentReference"]
    text, pdf = (content["attachment"] for content in card["content"])
    assert "Went home well." in base64.b64decode(text["data"]).decode()
    assert physician.session.get(pdf["url"]).content.startswith(b"%PDF")
    assert physician.fhir(pdf["url"] + "?_format=json")["resourceType"] == "Binary"


def test_fhirclient_pages_through_a_search(physician):
    server = FHIRClient({"app_id": "tests", "api_base": f"{physician.url}/fhir"}).server
    server.session.headers["Authorization"] = f"Bearer {physician.token}"
    paged = [found.id for found in Observation.where({"code": "K", "_count": "2"}).perform_resources_iter(server)]
    assert paged == [found["id"] for found in physician.all("Observation?code=K")]
    assert len(paged) > 4


def test_errors_are_outcomes_and_rights_are_the_pages(physician, clerk, zenobia):
    for path in (
        "Observation?patinet=1",
        "Observation?date=soon",
        "Patient?name=",
        "Patient?_after=x",
        "Patient?name=%00",
    ):
        physician.fhir(path, status=400)
    for path in ("Patient/1", "Medication", "Patient/1/$everything", "Patient/1/2/3"):
        physician.fhir(path, status=404)
    physician.fhir("Patient?_format=xml", status=406)
    physician.fhir("Patient", {"resourceType": "Observation"}, status=400)
    physician.fhir("Encounter", {"resourceType": "Encounter"}, status=405)
    physician.fhir("Observation", {"resourceType": "Observation"}, status=422)
    clerk.fhir(f"Observation?patient={zenobia}", status=403)
    seen = {entry["resource"]["resourceType"] for entry in clerk.fhir(f"Patient/{zenobia}/$everything")["entry"]}
    assert seen == {"Patient", "Encounter", "OperationOutcome"}
    nurse = Program(physician.hospital, physician.url, "nurse")
    nurse.fhir("Patient")
    [line] = [line for line in physician.hospital.run("token", "--list").stdout.splitlines() if "nurse-program" in line]
    physician.hospital.run("token", "--revoke", line.split("\t")[0])
    nurse.fhir("Patient", status=401)


def test_a_patient_and_an_observation_are_created_once(physician):
    patient = {
        "resourceType": "Patient",
        "identifier": [{"system": "http://example.org/mrn", "value": "a7"}],
        "name": [{"family": "Example", "given": ["Fay"]}],
        "gender": "female",
        "birthDate": "1980-01-01",
    }
    made = physician.fhir("Patient", patient, status=201)
    assert physician.fhir("Patient", patient) == made
    assert physician.all("Patient?identifier=http://example.org/mrn|a7") == [made]
    assert physician.all("Patient?identifier=http://example.org/other|a7") == []
    glucose = {
        "resourceType": "Observation",
        "status": "final",
        "code": {"coding": [{"system": LOINC, "code": "2345-7"}]},
        "subject": {"reference": f"Patient/{made['id']}"},
        "effectiveDateTime": "2026-03-02T09:00:00Z",
        "valueQuantity": {"value": 180, "system": "http://unitsofmeasure.org", "code": "mg/dL"},
    }
    physician.fhir("Observation", glucose, status=422)
    lab = Program(physician.hospital, physician.url, "lab")
    stored = lab.fhir("Observation", glucose, status=201)
    assert (stored["valueQuantity"]["value"], stored["valueQuantity"]["code"]) == (10, "mmol/L")
    assert lab.fhir("Observation", glucose) == stored


@pytest.mark.parametrize("name", ["Gustavo_Mejia", "Ned_Hintz"])
def test_a_bundle_is_imported_with_a_report_of_what_was_left_out(physician, clerk, shared, name):
    bundle = json.loads(shared(f"data/fhir/{name}.json").read_text())
    sent = [entry["resource"] for entry in bundle["entry"]]
    of_type = {kind: [resource for resource in sent if resource["resourceType"] == kind] for kind in [*TYPES, "Claim"]}
    # A physician sends no results, and none may be dropped for that.
    physician.fhir("", bundle, status=422)
    assert f"Claim ({len(of_type['Claim'])})" in json.dumps(clerk.fhir("", bundle))
    assert "nothing has changed" in json.dumps(clerk.fhir("", bundle))
    [patient] = physician.all(f"Patient?identifier={of_type['Patient'][0]['identifier'][0]['value']}")
    assert patient["birthDate"] == of_type["Patient"][0]["birthDate"]
    assert len(physician.all(f"Encounter?patient={patient['id']}")) == len(of_type["Encounter"])
    values = sum(len(observation.get("component", [0])) for observation in of_type["Observation"])
    assert len(physician.all(f"Observation?patient={patient['id']}")) >= values
    assert physician.all(f"Condition?patient={patient['id']}")


def test_the_api_answers_as_its_description_says(physician, clerk, zenobia, shared):
    description = requests.get(f"{physician.url}/api/v1/openapi.json").json()
    validate(description)
    called = set()

    def call(method, pattern, query=None, parts=None, by=physician, **body):
        reply = by.session.request(method, physician.url + pattern.format(**parts or {}), params=query, **body)
        assert reply.status_code == 200, reply.text
        called.add((pattern, method))
        content = description["paths"][pattern][method]["responses"]["200"]["content"]
        if "application/json" not in content:
            return reply.content
        jsonschema.validate(
            reply.json(), content["application/json"]["schema"] | {"components": description["components"]}
        )
        return reply.json()

    stay = {"stay": "F2"}
    [receipt] = call("post", "/api/v1/documents", data="⌘NOTE*F2*2026-03-02 11:00#Well.#".encode())["documents"]
    call("get", "/api/v1/documents", stay)
    call("get", "/api/v1/documents/open", by=clerk)
    assert "Well." in json.dumps(call("get", "/api/v1/documents/{number}", parts={"number": receipt["document"]}))
    assert [it["id"] for it in call("get", "/api/v1/patients", {"q": "zenobia"})["patients"]] == [zenobia]
    assert call("get", "/api/v1/patients/{id}", parts={"id": zenobia})["stays"][0]["stay"] == "F1"
    assert [it["value"] for it in call("get", "/api/v1/results", stay)["results"]] == [3.9]
    call("get", "/api/v1/card", {"stay": "F1"})
    assert call("get", "/api/v1/card.pdf", {"stay": "F1"}).startswith(b"%PDF")
    assert "F1" in [hit["stay"] for hit in call("get", "/api/v1/find", {"q": "lab.K>6.5"})["hits"]]

    files = [("files", (f"17{end}", shared(f"data/ecg/ludb/17{end}").read_bytes())) for end in (".hea", ".dat")]
    call("post", "/api/v1/recordings", stay, files=files)
    listed = {it["source"]: it["id"] for it in call("get", "/api/v1/recordings", stay)["recordings"]}
    assert set(listed) == {"recording", "study"}
    recording = {"recording": listed["recording"]}
    call("get", "/api/v1/recordings/{recording}", parts=recording)
    assert call("get", "/api/v1/recordings/{recording}/export", {"format": "csv"}, recording)
    strip = call("get", "/api/v1/recordings/{recording}/strip", parts=recording)
    [sampled] = physician.all(f"Observation?encounter.identifier=F2&code={LOINC}|11524-6")
    data = sampled["component"][0]["valueSampledData"]
    assert (data["period"], [int(sample) for sample in data["data"].split()]) == (2, strip["leads"][0]["microvolts"])
    paths = description["paths"].items()
    assert called == {(path, method) for path, members in paths for method in members if method != "parameters"}
