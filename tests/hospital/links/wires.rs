//! MLLP and ASTM over loopback.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::time::Duration;

use sinka_exchange::astm::{ACK, ENQ, EOT, Heard, NAK, Receiver, frames};

use super::{movement, potassium, results, value};
use crate::support::{ANNA, Hospital, Server, eventually};

const ANY: &str = "127.0.0.1:0";

struct Line(BufReader<TcpStream>);

impl Line {
    fn new(stream: TcpStream) -> Self {
        stream.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        Self(BufReader::new(stream))
    }

    fn to(server: &Server) -> Self {
        let address = server.greeting.lines().find_map(|line| line.split_once("messages at ")).unwrap().1;
        Self::new(TcpStream::connect(address).unwrap())
    }

    fn send(&mut self, bytes: &[u8]) {
        self.0.get_mut().write_all(bytes).ok();
    }

    /// Empty once the other side has hung up.
    fn frame(&mut self) -> String {
        let mut frame = Vec::new();
        if let Err(error) = self.0.read_until(0x1c, &mut frame) {
            assert_eq!(error.kind(), std::io::ErrorKind::ConnectionReset);
        }
        String::from_utf8(frame).unwrap().trim().to_owned()
    }

    fn ask(&mut self, message: &str) -> String {
        self.send(format!("\x0b{message}\x1c\r").as_bytes());
        self.frame()
    }

    fn byte(&mut self) -> u8 {
        self.0.by_ref().bytes().next().unwrap().unwrap()
    }

    fn offer(&mut self, bytes: &[u8]) -> u8 {
        self.send(bytes);
        self.byte()
    }

    fn transmit(&mut self, records: &[&str]) {
        assert_eq!(self.offer(&[ENQ]), ACK);
        for frame in frames(&records.iter().map(|record| (*record).to_owned()).collect::<Vec<_>>()) {
            let mut damaged = frame.clone();
            damaged[2] ^= 1;
            // The last stands for a lost acknowledgement.
            assert_eq!([self.offer(&damaged), self.offer(&frame), self.offer(&frame)], [NAK, ACK, ACK]);
        }
        self.send(&[EOT]);
    }
}

#[test]
fn a_message_is_acknowledged_only_once_it_is_stored() {
    let hospital = Hospital::with(&[ANNA]);
    let server = hospital.serve(&["--mllp", ANY]);
    let (mut line, sent) = (Line::to(&server), results("m1", &potassium("4", "F")));
    let sql = |statement| hospital.database().execute(statement).unwrap();
    sql("ALTER TABLE results ADD CONSTRAINT away CHECK (false)");
    let refusal = line.ask(&sent);
    assert!(refusal.contains("MSA|AE|m1"), "{refusal}");
    sql("ALTER TABLE messages RENAME TO away");
    assert!(line.ask(&sent).contains("MSA|AR|m1"));
    sql("ALTER TABLE away RENAME TO messages");
    sql("ALTER TABLE results DROP CONSTRAINT away");
    assert!([(); 2].iter().all(|()| line.ask(&sent).contains("MSA|AA|m1")));
    assert_eq!(value(&hospital, "SELECT count(*) FROM results"), "1");
    let unsupported = line.ask(&sent.replace("ORU^R01", "SIU^S12"));
    assert!(unsupported.contains("MSA|AR|m1") && unsupported.contains("|200^"), "{unsupported}");
    assert!(line.ask("no message").contains("MSA|AR|"));
    let page = server.user("admin").get("/admin/links");
    assert!(!page.shows("SIU").shows("127.0.0.1").body.contains("Żółta"));
}

#[test]
fn strangers_crowds_floods_browsers_and_the_idle_are_cut_off() {
    let hospital = Hospital::with(&[ANNA]);
    let sent = results("1", &potassium("4", "F"));
    let server = hospital.serve(&["--mllp", ANY, "--link-allow", "192.0.2.0/24"]);
    assert_eq!(Line::to(&server).ask(&sent), "");
    let admin = server.user("admin");
    admin.get("/admin/links").shows("--link-allow");
    drop(server);

    let server = hospital.serve(&["--mllp", ANY, "--link-connections", "1"]);
    let mut first = Line::to(&server);
    assert!(first.ask("no message").contains("MSA"));
    assert_eq!(Line::to(&server).ask(&sent), "");
    assert_eq!(first.ask(&"x".repeat(17 << 20)), "");
    let mut browser = Line::to(&server);
    browser.send(b"POST / HTTP/1.1\r\n\r\n");
    assert_eq!(browser.ask(&sent), "");
    drop(server);

    let server = hospital.serve(&["--mllp", ANY, "--link-idle", "1"]);
    let mut idle = Line::to(&server);
    idle.send(format!("\x0b{sent}").as_bytes());
    assert_eq!(idle.frame(), "");
    assert_eq!(value(&hospital, "SELECT count(*) FROM messages"), "0");
}

#[test]
fn admissions_and_released_results_go_out_in_order_and_again_until_they_are_taken() {
    let (hospital, receiver) = (Hospital::new(), TcpListener::bind(ANY).unwrap());
    let server = hospital.serve(&["--mllp-out", &receiver.local_addr().unwrap().to_string()]);
    hospital.apply(&[
        ANNA,
        "⌘LAB*1*2026-03-02 09:00#K*4.1#NA*999#",
        "⌘DIS*1*2026-03-02 10:00#FULL*HOME#Pneumonia#Well.#",
    ]);
    let accept = || Line::new(receiver.accept().unwrap().0);
    let answer = |line: &mut Line, code: &str| {
        let message = line.frame();
        let control = message.split('|').nth(9).unwrap();
        line.send(format!("\x0bMSH|^~\\&|||||||ACK|1|P|2.5\rMSA|{code}|{control}\r\x1c\r").as_bytes());
        message
    };
    let unanswered = accept().frame();
    let mut line = accept();
    let got = ["AE", "AA", "AA", "AA"].map(|code| answer(&mut line, code));
    assert_eq!(
        got.each_ref().map(|message| &message.split('|').nth(8).unwrap()[..7]),
        ["ADT^A01", "ADT^A01", "ORU^R01", "ADT^A03"]
    );
    assert!(unanswered == got[1] && got[1].contains("Żółta^Anna"));
    assert!(got[2].contains("2823-3^^LN||4.1|mmol/L") && !got[2].contains("999"), "{}", got[2]);

    let admin = server.user("admin");
    eventually("an empty queue", || admin.get("/admin/links").body.contains("in the queue: 0"));
    assert_eq!(admin.post("/admin/links", &[("resend", got[2].split('|').nth(9).unwrap())]).status, 303);
    assert!(answer(&mut line, "AA").contains("||4.1|"));

    // Another Sinka reads what this one writes.
    let other = Hospital::new();
    other.apply(&got[1..].iter().map(String::as_str).collect::<Vec<_>>());
    assert_eq!(other.results("1"), ["K 09:00 4.1"]);
    // What another system has told is not told back.
    hospital.apply(&[&movement("A01", "0800", "INT^^2")]);
    hospital.apply(&[crate::support::TOM]);
    assert!(answer(&mut line, "AA").contains("Example^Tom"));
}

#[test]
fn an_analyzer_asks_what_is_ordered_and_its_results_and_controls_land() {
    let hospital = Hospital::with(&[ANNA]);
    hospital.apply(&["⌘ORD*1*2026-03-02 09:00#K#urgent#"]);
    let server = hospital.serve(&["--astm", ANY]);
    let (mut line, header) = (Line::to(&server), "H|\\^&|||Lytes");
    line.transmit(&[header, "Q|1|^00000018||ALL", "L|1"]);
    let (mut receiver, mut answer) = (Receiver::default(), Vec::new());
    loop {
        match receiver.hear(line.byte()) {
            Some(Heard::End(_)) => break,
            Some(Heard::Frame(Some(records))) => answer = records,
            Some(_) => {}
            None => continue,
        }
        line.send(&[ACK]);
    }
    let answer = String::from_utf8(answer).unwrap();
    assert!(answer.contains("Zolta^Anna") && answer.contains("O|1|00000018||^^^K|S|"), "{answer}");

    let result = |value: &str| format!("R|1|^^^K|{value}|mmol/L||||F||||20260302093000");
    let comment = format!("C|1|I|{}|G", "long ".repeat(100));
    line.transmit(&[header, "P|1", "O|1|00000018", &result("4.4"), &comment, "O|2|555", &result("5.5"), "L|1"]);
    line.transmit(&[header, "P|1", "O|1|N|||||||||Q", &result("4.0"), "L|1"]);
    assert_eq!(value(&hospital, "SELECT string_agg(state, ' ' ORDER BY id) FROM messages"), "applied waiting waiting");
    assert_eq!(hospital.load_dictionary("controls", crate::controls::LOTS).status, 0);
    let head = server.user("labhead");
    let id = value(&hospital, "SELECT id FROM link_codes WHERE kind = 'lot'");
    assert_eq!(head.post(&format!("/link-codes/{id}"), &[("target", "N")]).status, 303);
    assert_eq!(hospital.results("1").iter().map(|result| &result[8..]).collect::<Vec<_>>(), ["4.4"]);
    assert_eq!(value(&hospital, "SELECT count(*) FROM control_runs"), "1");
    head.get("/messages").shows("Specimen 555 matches no order");
}

#[test]
fn a_batch_is_answered_by_a_batch() {
    let hospital = Hospital::with(&[ANNA]);
    let server = hospital.serve(&["--mllp", ANY]);
    let sent = results("m1", &potassium("4", "F"));
    let unsupported = sent.replace("ORU^R01|m1", "SIU^S12|m2");
    let answer = Line::to(&server).ask(&format!("BHS|^~\\&\r{sent}{unsupported}BTS|2\r"));
    assert!(["BHS|", "MSA|AA|m1", "MSA|AR|m2", "BTS|2"].iter().all(|part| answer.contains(part)), "{answer}");
    assert_eq!(hospital.results("1"), ["K 11:00 4.0"]);
}

#[test]
fn the_administrator_is_asked_before_a_message_is_skipped_or_a_receiver_removed() {
    let (hospital, receiver) = (Hospital::new(), TcpListener::bind(ANY).unwrap());
    let address = receiver.local_addr().unwrap().to_string();
    drop(hospital.serve(&["--mllp-out", &address]));
    hospital.apply(&[ANNA, crate::support::TOM]);
    let server = hospital.serve(&[]);
    let admin = server.user("admin");
    for (name, subject, before) in [("skip", "1", "in the queue: 2"), ("remove", &address, "in the queue: 1")] {
        admin.post("/admin/links", &[(name, subject)]).shows("will");
        admin.get("/admin/links").shows(before);
        assert_eq!(admin.post("/admin/links", &[(name, subject), ("form", name)]).status, 303);
    }
    admin.get("/admin/links").shows("sends to no other system");
}
