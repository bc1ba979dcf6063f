//! Getting in, and being put out.

use crate::support::{Hospital, PASSWORD};

#[test]
fn a_new_hospital_has_no_user_and_its_link_creates_one_administrator() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let link = server.greeting.lines().find_map(|line| line.split_once(&server.url)).unwrap().1;
    let browser = server.stranger();
    assert_eq!(browser.get("/setup/guessed").status, 404);
    let fields = |again| [("name", "root"), ("password", PASSWORD), ("again", again)];
    browser.post(link, &fields("another password")).shows("The two passwords differ");
    assert_eq!(browser.post(link, &fields(PASSWORD)).status, 303);
    browser.open("/").shows("Administrator");
    assert_eq!(server.stranger().get(link).status, 404);
    assert!(hospital.database().value("SELECT password_hash FROM users").unwrap().starts_with("$argon2id$"));
    assert!(!hospital.serve(&[]).greeting.contains("/setup/"));
}

#[test]
fn a_login_lives_in_a_guarded_cookie_and_ends_with_logout_a_new_password_or_the_account() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let (admin, nurse) = (server.user("admin"), server.user("nurse"));
    assert_eq!(nurse.log_in("nurse", "a wrong password").status, 422);
    let ends: [&dyn Fn(); 3] = [
        &|| drop(nurse.post("/logout", &[])),
        &|| drop(hospital.run_with(&["user", "password", "nurse"], PASSWORD.as_bytes())),
        &|| drop(admin.post("/admin/user?name=nurse", &[("role", "nurse"), ("disabled", "on")])),
    ];
    for end in ends {
        let login = nurse.post("/login", &[("name", "Nurse"), ("password", PASSWORD), ("next", "//elsewhere.example")]);
        let cookie = login.headers["set-cookie"].to_str().unwrap();
        assert!(cookie.contains("HttpOnly") && cookie.contains("SameSite=Lax") && login.location() == "/", "{login:?}");
        let stolen = server.stranger();
        stolen.cookies.replace(nurse.cookies.borrow().clone());
        assert_eq!(stolen.get("/desk").status, 200);
        end();
        assert_eq!(stolen.get("/desk").status, 303);
    }
    assert_eq!(nurse.log_in("nurse", PASSWORD).status, 422);
}

#[test]
fn guessing_is_slowed_on_every_server_whether_or_not_the_name_exists() {
    let hospital = Hospital::new();
    hospital.add_user("nurse", &[]);
    let servers = [hospital.serve(&[]), hospital.serve(&[])];
    let browsers = servers.each_ref().map(|server| server.stranger());
    for name in ["nurse", "nobody"] {
        (0..5).for_each(|turn| _ = browsers[turn % 2].log_in(name, "a guess").shows("password is wrong"));
        // However long those took.
        hospital.database().execute("UPDATE attempts SET last_at = now() + interval '1 hour'").unwrap();
        browsers[1].log_in(name, PASSWORD).shows("too many tries");
    }
    assert_eq!(servers[0].user("clerk").get("/desk").status, 200);
    hospital.database().execute("UPDATE attempts SET last_at = now() - interval '31 s'").unwrap();
    assert_eq!(browsers[0].log_in("nurse", PASSWORD).status, 303);
    assert_eq!(hospital.database().value("SELECT count(*) FROM attempts").unwrap(), "1");
}

#[test]
fn a_reset_link_ends_with_its_time_or_the_account_and_few_are_sent() {
    let hospital = Hospital::new();
    hospital.add_user("nurse", &["--email", "nurse@hospital.example"]);
    let server = hospital.serve(&[]);
    let (browser, value) = (server.stranger(), |query: &str| hospital.database().value(query).unwrap());
    let ends = ["UPDATE password_resets SET expires_at = now()", "UPDATE users SET disabled = true"];
    for end in ends {
        browser.post("/forgot", &[("name", "nurse")]);
        crate::support::eventually("the mail", || value("SELECT count(*) FROM jobs") == "0");
        let file = std::fs::read_dir(hospital.data.join("mail")).unwrap().next().unwrap().unwrap().path();
        let mail = std::fs::read_to_string(&file).unwrap().replace("=\r\n", "");
        let link = mail.split_once(&server.url).unwrap().1.trim();
        assert_eq!(browser.get(link).status, 200);
        hospital.database().execute(end).unwrap();
        assert_eq!(browser.post(link, &[("password", "a new password"), ("again", "a new password")]).status, 404);
        std::fs::remove_file(file).unwrap();
    }
    hospital
        .database()
        .execute(
            "UPDATE users SET disabled = false; UPDATE attempts SET count = 5, last_at = now() + interval '1 hour'",
        )
        .unwrap();
    browser.post("/forgot", &[("name", "nurse")]).shows("a link is on its way");
    assert_eq!(value("SELECT count(*) FROM audit WHERE action = 'reset-asked'"), "2");
}

#[test]
fn each_hospital_makes_its_own_secrets_and_a_token_ends_with_its_users_password() {
    let hospitals = [Hospital::new(), Hospital::new()];
    hospitals.iter().for_each(|hospital| hospital.add_user("clerk", &[]));
    let secret = |hospital: &Hospital| {
        hospital.database().value("SELECT value FROM settings WHERE name = 'token secret'").unwrap()
    };
    assert!(secret(&hospitals[0]).len() == 64 && secret(&hospitals[0]) != secret(&hospitals[1]));
    let (server, bearer) =
        (hospitals[0].serve(&[]), format!("Bearer {}", hospitals[0].run(&["token", "clerk"]).out.trim()));
    let status = || server.stranger().send("GET", "/api/v1/patients?q=a", &[("authorization", &bearer)], b"").status;
    assert_eq!(status(), 200);
    hospitals[0].run_with(&["user", "password", "clerk"], PASSWORD.as_bytes());
    assert_eq!(status(), 401);
}

#[test]
fn a_reset_mail_that_is_still_queued_is_dropped_when_the_address_changes() {
    let hospital = Hospital::new();
    hospital.add_user("nurse", &["--email", "old@hospital.example"]);
    let silent = std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
    let server = hospital.serve(&["--smtp-url", &format!("smtp://{silent}")]);
    server.stranger().post("/forgot", &[("name", "nurse")]);
    let left = || {
        hospital
            .database()
            .value("SELECT count(*) FROM (SELECT FROM jobs UNION ALL SELECT FROM password_resets) both_kinds")
            .unwrap()
    };
    assert_ne!(left(), "0");
    server.user("admin").post("/admin/user?name=nurse", &[("role", "nurse"), ("email", "new@hospital.example")]);
    assert_eq!(left(), "0");
}
