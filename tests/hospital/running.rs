//! Starting and stopping: the embedded server, migrations and the demo.

use std::os::unix::fs::PermissionsExt;

use nix::sys::signal::Signal;

use crate::support::{ANNA, Hospital, TOM, eventually};

fn database_runs(hospital: &Hospital) -> bool {
    hospital.data.join("postgres/cluster/postmaster.pid").exists()
}

#[test]
fn the_embedded_server_is_shared_and_ends_with_its_last_user_even_in_an_awkward_folder() {
    let hospital = Hospital::embedded(&format!("it's, {}/data", "very long ".repeat(14)));
    std::fs::set_permissions(hospital.folder(), std::fs::Permissions::from_mode(0o700)).unwrap();
    std::thread::scope(|scope| {
        [ANNA, TOM].map(|admission| scope.spawn(|| hospital.apply(&[admission]))).map(|load| load.join().unwrap())
    });
    assert!(!database_runs(&hospital));

    let mut server = hospital.serve(&[]);
    assert_eq!(hospital.find("anna OR tom"), ["1", "2"]);
    assert!(database_runs(&hospital) && server.stranger().get("/health").status == 200);
    assert!(server.signal(Signal::SIGINT) && !database_runs(&hospital));

    assert!(!hospital.serve(&[]).signal(Signal::SIGKILL));
    eventually("the keeper stops the database", || !database_runs(&hospital));
    assert_eq!(hospital.card("1")["patient"]["given"], "Anna");
}

#[test]
fn a_wrong_set_up_is_named() {
    let hospital = Hospital::embedded("data");
    let failure = |name: &str, value: &str| {
        let output = hospital.command(&["find", "x"]).env(name, value).output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(failure("SINKA_PG_BIN", "/nowhere").contains("SINKA_PG_BIN: /nowhere"));
    assert!(failure("DATABASE_URL", "host=/nowhere").contains("cannot connect to the database"));
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    assert!(
        hospital.run(&["serve", "--listen", &taken.local_addr().unwrap().to_string()]).err.contains("cannot listen")
    );
    assert!(hospital.run(&["serve", "--help"]).out.contains("[default: 127.0.0.1:8080]"));
}

#[test]
fn a_database_of_a_newer_release_is_refused() {
    let hospital = Hospital::with(&[ANNA]);
    hospital.database().execute("INSERT INTO __diesel_schema_migrations (version) VALUES ('9999')").unwrap();
    assert!(hospital.run(&["card", "1"]).err.contains("a newer Sinka"));
}

#[test]
fn the_demo_has_a_login_for_each_role_is_marked_and_is_filled_once() {
    let hospital = Hospital::new();
    let states = || {
        hospital
            .database()
            .value("SELECT string_agg(state, ' ' ORDER BY state) FROM documents WHERE state <> 'applied'")
            .unwrap()
    };
    let documents = || hospital.database().value("SELECT count(*) FROM documents").unwrap();
    drop(hospital.serve(&["--demo"]));
    let before = documents();
    let server = hospital.serve(&["--demo"]);
    let logins: Vec<_> = server.greeting.lines().filter_map(|line| line.strip_prefix("  ")?.split_once(' ')).collect();
    assert_eq!((logins.len(), states().as_str(), documents()), (6, "held refused waiting", before));
    for (name, password) in logins {
        let browser = server.stranger();
        browser.open(browser.log_in(name, password.trim()).location()).shows("Demo hospital").shows("Log out");
    }
    assert_eq!(
        hospital
            .database()
            .value("SELECT count(*) FROM recording_tallies WHERE (tally#>'{whole,beats,N}')::int > 1000")
            .unwrap(),
        "4"
    );
    hospital.serve(&[]).stranger().get("/login").shows("Demo hospital");
}

#[test]
fn the_demo_refuses_a_real_hospital() {
    let with_user = Hospital::new();
    with_user.add_user("admin", &[]);
    for hospital in [Hospital::with(&[ANNA]), with_user] {
        let rows = || hospital.database().value("SELECT count(*) FROM audit").unwrap();
        let before = rows();
        let ran = hospital.run(&["serve", "--demo", "--listen", "127.0.0.1:0"]);
        assert!(ran.status == 1 && ran.err.contains("real hospital") && rows() == before, "{}", ran.err);
    }
}

#[test]
fn an_upload_that_a_crash_left_is_removed_after_a_day() {
    let hospital = Hospital::new();
    let [old, recent] = ["upload-old123", "upload-new123"].map(|name| hospital.data.join(name));
    [&old, &recent].into_iter().for_each(|folder| std::fs::create_dir_all(folder).unwrap());
    std::fs::File::open(&old).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
    drop(hospital.serve(&[]));
    assert!(!old.exists() && recent.exists());
}
