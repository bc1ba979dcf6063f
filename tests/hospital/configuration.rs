//! The configuration file.

use crate::support::{ANNA, Hospital};

#[test]
fn a_variable_overrides_the_file_and_a_flag_both_however_the_file_was_saved() {
    let hospital = Hospital::new();
    std::fs::create_dir(hospital.folder().join("etc")).unwrap();
    let text = format!(
        "Data = 'żółte'\r\ndatabase-url = {:?}\r\n\r\nmllp = ['127.0.0.1:0', '127.0.0.1:0']\r\nlink_idle = 60\r\nurl = 'https://file.example'\r\n",
        hospital.database().url()
    );
    let utf16 = [0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for bytes in [utf16, format!("\u{feff}{text}").into_bytes()] {
        std::fs::write(hospital.folder().join("etc/sinka.toml"), bytes).unwrap();
        std::fs::write(hospital.folder().join("day.txt"), ANNA).unwrap();
        let mut command = hospital.command(&["intake", "day.txt"]);
        assert!(
            command
                .env("SINKA_CONFIG", "etc/sinka.toml")
                .env_remove("SINKA_DATA")
                .env_remove("DATABASE_URL")
                .output()
                .unwrap()
                .status
                .success()
        );
    }
    assert!(hospital.folder().join("etc/żółte").is_dir() && hospital.find("anna") == ["1"]);

    let server = hospital.serve(&["--config", "etc/sinka.toml"]);
    assert_eq!((server.url.as_str(), server.greeting.matches("MLLP").count()), ("https://file.example", 2));
    assert!(server.greeting.contains(&hospital.data.display().to_string()));
    assert_eq!(
        hospital.serve(&["--config", "etc/sinka.toml", "--url", "https://flag.example"]).url,
        "https://flag.example"
    );
}

#[test]
fn every_fault_in_the_file_is_named_with_its_line_and_nothing_starts() {
    let hospital = Hospital::new();
    let faults = |text: &str| {
        std::fs::write(hospital.folder().join("sinka.toml"), text).unwrap();
        Some(hospital.run(&["--config", "sinka.toml", "archive"])).filter(|ran| ran.status == 2).unwrap().err
    };
    let said = faults(
        "lisen = 'x'\nlisten = '8080'\nlink_idle = 0\nlog_format = 'xml'\nurl = 'host'\ndata = ['a']\nURL = 'http://a'\nsmtp_url = 1.5",
    );
    let causes = [
        "no such setting",
        "a host and a port",
        "not in 1..",
        "text, json",
        "https://",
        "one text",
        "set twice",
        "one text",
    ];
    assert_eq!(said.lines().count(), causes.len(), "{said}");
    for ((line, cause), number) in said.lines().zip(causes).zip(1..) {
        assert!(line.contains(&format!("sinka.toml:{number}: ")) && line.contains(cause), "{line}");
    }
    let said = faults("# ours\ndatabase_url = postgres://sinka:secret@host");
    assert!(said.contains("sinka.toml:2: ") && !said.contains("secret"), "{said}");
    assert!(hospital.run(&["--config", "absent.toml", "archive"]).err.contains("absent.toml: No such file"));
    assert!(!hospital.data.exists());
}

#[test]
fn the_packaged_file_shows_every_setting_with_a_value_that_is_accepted() {
    let hospital = Hospital::new();
    let lines = include_str!("../../packaging/sinka.toml").lines().filter(|line| line.contains(" = "));
    let text: String = lines.map(|line| format!("{}\n", line.trim_start_matches("# "))).collect();
    std::fs::write(hospital.folder().join("sinka.toml"), format!("{text}unknown = 1")).unwrap();
    let said = hospital.run(&["--config", "sinka.toml", "archive"]).err;
    let (fault, known) = said.trim().split_once("There are: ").unwrap();
    assert!(fault.contains("unknown") && said.lines().count() == 1, "{said}");
    assert!(known.split(", ").all(|name| text.contains(&format!("{name} = "))), "{known}");
}
