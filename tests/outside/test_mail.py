"""Mail to a real SMTP server on loopback."""

import email
import email.policy

import pytest

from hospital import PASSWORD

ADMISSION = "⌘ADM*2026/0731*2026-03-02 08:15#Fictitious*Philippa*F*1960-09-14*60091412340#CARD*3#"
CRITICAL_RESULT = "⌘LAB*2026/0731*2026-03-02 09:00#K*7.3#"
PATIENT_DATA = ("Fictitious", "Philippa", "2026/0731", "1960", "60091412340", "Potassium", "7.3", "mmol")
FAILED_TRY = "a mail was not sent"


@pytest.fixture(autouse=True)
def staffed_wards(hospital):
    # The surgeon comes first, so that a mail wrongly sent to them would too.
    for name, ward in [("a-surgeon", "SURG"), ("cardiologist", "CARD")]:
        account = ["--role", "physician", "--ward", ward, "--email", f"{name}@hospital.example"]
        hospital.run("user", "add", name, *account, stdin=f"{PASSWORD}\n")
    hospital.intake(ADMISSION)


def test_a_critical_result_mails_the_wards_physician_a_link_and_no_patient_data(hospital, mailbox):
    with mailbox.receiving(), hospital.serving(*mailbox.options) as server:
        inbox = f"{server.url}/inbox"
        hospital.intake(CRITICAL_RESULT)
        mailbox.wait()

    assert mailbox.recipients() == [["cardiologist@hospital.example"]]
    mail = email.message_from_bytes(mailbox.envelopes[0].content, policy=email.policy.default)
    assert inbox in mail.get_content()
    # The port's digits are chance, and could spell the birth year.
    whole = "\n".join([*mail.values(), mail.get_content().replace(inbox, "")])
    assert [datum for datum in PATIENT_DATA if datum.lower() in whole.lower()] == []


def test_mail_queued_while_the_smtp_server_is_down_arrives_when_it_is_back(hospital, mailbox):
    with hospital.serving(*mailbox.options) as server:
        hospital.intake(CRITICAL_RESULT)
        server.wait_to_say(FAILED_TRY)
        with mailbox.receiving():
            mailbox.wait()

    assert mailbox.recipients() == [["cardiologist@hospital.example"]]


def test_queued_mail_survives_a_restart_of_sinka(hospital, mailbox):
    with hospital.serving(*mailbox.options) as server:
        hospital.intake(CRITICAL_RESULT)
        server.wait_to_say(FAILED_TRY)

    with mailbox.receiving(), hospital.serving(*mailbox.options):
        mailbox.wait()

    assert mailbox.recipients() == [["cardiologist@hospital.example"]]
