"""Other people's messages, sent by python-hl7 or as the analyzers sent them."""

import re
import socket

import hl7
import pytest
from hl7.client import MLLPClient

from hospital import PASSWORD
from pages import expect, fill, log_in, menu, press

ENQ, ACK, EOT = b"\x05", b"\x06", b"\x04"
UNSUPPORTED = {"dcm4che_ORM_O01-GeneralOrder.hl7"}


def port(server, protocol):
    return int(server.wait_to_say(rf"Taking {protocol} messages at 127.0.0.1:(\d+)")[1])


def messages(path):
    text = re.sub(rb"[\r\n]+", b"\r", path.read_bytes().removeprefix(b"\xef\xbb\xbf"))
    bare = re.sub(rb"(?:^|(?<=\r))[FB][HT]S\|[^\r]*\r?", b"", text)
    return [part for part in re.split(rb"(?<=\r)(?=MSH)", bare) if part.strip()]


def send(client, message):
    return hl7.parse(client.send_message(message).strip(b"\x0b\x1c\r").decode())


def test_every_message_gets_the_right_acknowledgement_and_a_second_sending_changes_nothing(hospital, shared):
    files = sorted(shared("data/hl7v2").glob("*.hl7"))
    with hospital.serving("--mllp", "127.0.0.1:0") as server, MLLPClient("127.0.0.1", port(server, "MLLP")) as client:
        sent = [(path.name, message) for path in files for message in messages(path)]
        assert len(sent) > len(files) > 60
        for name, message in sent:
            theirs, answer = hl7.parse(message.decode("latin-1")).segment("MSH"), send(client, message)
            assert str(answer.segment("MSA")[1]) == ("AR" if name in UNSUPPORTED else "AA"), (name, str(answer))
            assert str(answer.segment("MSA")[2]) == str(theirs[10]), name
            assert str(answer.segment("MSH")[9]).startswith("ACK"), name
        stays = hospital.find("age > 0")
        cards = [hospital.card(stay) for stay in stays]
        assert sum(len(card["results"]) for card in cards) > 100
        for _, message in sent:
            send(client, message)
        assert [hospital.card(stay) for stay in hospital.find("age > 0")] == cards


@pytest.mark.parametrize(
    ("sequence", "states"),
    [("CancelAdmit", ["in", None, "in", "in", "out"]), ("CancelDischarge", ["in", "in", "out", "in", "out"])],
)
def test_a_cancelling_sequence_ends_in_the_right_state(hospital, shared, sequence, states):
    stay = "123412341234"
    with hospital.serving("--mllp", "127.0.0.1:0") as server, MLLPClient("127.0.0.1", port(server, "MLLP")) as client:
        for path, state in zip(sorted(shared("data/hl7v2").glob(f"emap_{sequence}_*")), states, strict=True):
            send(client, *messages(path))
            if state is None:
                hospital.run("card", stay, status=1)
            else:
                assert (hospital.card(stay)["discharged"] is None) == (state == "in"), path.name


def test_every_analyzers_capture_waits_with_all_its_results_until_it_is_assigned(hospital, shared, new_page):
    captures = sorted(shared("data/astm").glob("*.astm"))
    assert len(captures) == 9
    hospital.run("user", "add", "lab", "--role", "lab", stdin=PASSWORD)
    with hospital.serving("--astm", "127.0.0.1:0") as server:
        page = new_page()
        log_in(page, server.url, "lab", PASSWORD)
        for number, capture in enumerate(captures, 1):
            with socket.create_connection(("127.0.0.1", port(server, "ASTM")), timeout=60) as line:
                frames = re.findall(rb"\x02.*?[\x03\x17]..", capture.read_bytes(), re.DOTALL)
                for piece in [ENQ, *(frame + b"\r\n" for frame in frames), EOT + ENQ]:
                    line.sendall(piece)
                    assert line.recv(1) == ACK, capture.name
            records = re.split(r"[\r\n]+", b"".join(frame[2:-3] for frame in frames).decode("latin-1"))
            fields = [record.split("|") for record in records if record.startswith("R|")]
            # Status X: the test could not be done.
            valued = [field for field in fields if field[3].strip("^ ") and field[8:9] != ["X"]]
            menu(page, "Messages")
            page.get_by_role("link", name=re.compile(rf"^{number}: ")).click()
            assert page.get_by_role("rowheader").count() >= len(valued) > 0, capture.name
            if page.get_by_text("control sample").count():
                continue
            hospital.intake(
                f"⌘ADM*S{number}*2001-01-01 08:00#Example*Number {'ABCDEFGHIJ'[number]}*F*1950-01-0{number}#INT#"
            )
            fill(page, {"Number of the stay or the tube": f"S{number}"})
            press(page, "Assign")
            page.get_by_role("checkbox").check()
            press(page, "Assign")
            expect(page.get_by_role("heading", name="Messages")).to_be_visible()
            assert len(hospital.card(f"S{number}")["results"]) >= len(valued), capture.name
        menu(page, "Messages")
        expect(page.get_by_role("rowheader")).to_have_count(1)
