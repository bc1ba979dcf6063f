//! A running server, and a client that keeps cookies and fills in forms.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader};
use std::process::Child;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use ureq::http::Request;

use super::Hospital;

pub(crate) const PASSWORD: &str = "a long password";

pub(crate) struct Server<'a> {
    hospital: &'a Hospital,
    child: Child,
    pub(crate) url: String,
    /// What it printed before it was ready.
    pub(crate) greeting: String,
}

impl Hospital {
    pub(crate) fn serve(&self, options: &[&str]) -> Server<'_> {
        let mut child = self.command(&["serve", "--listen", "127.0.0.1:0"]).args(options).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        let mut greeting = String::new();
        let url = lines.find_map(|line| {
            greeting += &format!("{line}\n");
            ["Sinka is ready at ", "Sinka działa pod adresem "]
                .iter()
                .find_map(|said| line.strip_prefix(said))
                .map(str::to_owned)
        });
        let server = Server { hospital: self, child, url: url.unwrap_or_default(), greeting };
        assert!(!server.url.is_empty(), "the server did not start");
        server
    }

    /// Named after the role.
    pub(crate) fn add_user(&self, role: &str, options: &[&str]) {
        let ran = self.run_with(&[&["user", "add", role, "--role", role], options].concat(), PASSWORD.as_bytes());
        assert_eq!(ran.status, 0, "{}", ran.err);
    }

    /// The path of a stay's chart.
    pub(crate) fn stay(&self, number: &str) -> String {
        format!("/stays/{}", self.database().value(&format!("SELECT id FROM stays WHERE number = '{number}'")).unwrap())
    }
}

impl Server<'_> {
    pub(crate) fn stranger(&self) -> Browser {
        Browser { url: self.url.clone(), cookies: RefCell::default() }
    }

    /// Adds a user of this role, and logs in.
    pub(crate) fn user(&self, role: &str) -> Browser {
        self.hospital.add_user(role, &[]);
        let browser = self.stranger();
        assert_eq!(browser.log_in(role, PASSWORD).status, 303);
        browser
    }

    /// Whether it ended with success.
    pub(crate) fn signal(&mut self, signal: Signal) -> bool {
        if self.child.try_wait().unwrap().is_none() {
            kill(Pid::from_raw(self.child.id().try_into().unwrap()), signal).unwrap();
        }
        self.child.wait().unwrap().success()
    }
}

impl Drop for Server<'_> {
    fn drop(&mut self) {
        self.signal(Signal::SIGINT);
    }
}

pub(crate) struct Browser {
    url: String,
    pub(crate) cookies: RefCell<BTreeMap<String, String>>,
}

#[derive(Debug)]
pub(crate) struct Page {
    pub(crate) status: u16,
    pub(crate) headers: ureq::http::HeaderMap,
    pub(crate) body: String,
}

impl Page {
    pub(crate) fn location(&self) -> &str {
        self.headers.get("location").unwrap_or_else(|| panic!("no redirect: {self:?}")).to_str().unwrap()
    }

    /// What follows `before`, up to the next quote, unescaped.
    pub(crate) fn after(&self, before: &str) -> String {
        let (_, rest) = self.body.split_once(before).unwrap_or_else(|| panic!("no {before} in {}", self.body));
        rest.split('"').next().unwrap().replace("&#38;", "&")
    }

    #[track_caller]
    pub(crate) fn shows(&self, text: &str) -> &Self {
        assert!(self.body.contains(text), "no {text:?} in {}", self.body);
        self
    }
}

impl Browser {
    pub(crate) fn send(&self, method: &str, path: &str, headers: &[(&str, &str)], body: &[u8]) -> Page {
        let cookies: String = self.cookies.borrow().iter().map(|(name, value)| format!("{name}={value}; ")).collect();
        let request = Request::builder().method(method).uri(format!("{}{path}", self.url)).header("cookie", cookies);
        let request = headers.iter().fold(request, |request, (name, value)| request.header(*name, *value));
        let agent =
            ureq::Agent::config_builder().http_status_as_error(false).max_redirects(0).proxy(None).build().new_agent();
        let response =
            if method == "GET" { agent.run(request.body(()).unwrap()) } else { agent.run(request.body(body).unwrap()) };
        let (head, mut body) = response.unwrap().into_parts();
        for cookie in head.headers.get_all("set-cookie") {
            let (name, value) = cookie.to_str().unwrap().split(';').next().unwrap().split_once('=').unwrap();
            self.cookies.borrow_mut().insert(name.to_owned(), value.to_owned());
        }
        let body = String::from_utf8_lossy(&body.read_to_vec().unwrap()).into_owned();
        let page = Page { status: head.status.as_u16(), headers: head.headers, body };
        assert!(page.status < 500 && !page.body.contains('⟦'), "{path}: {page:?}");
        page
    }

    pub(crate) fn get(&self, path: &str) -> Page {
        self.send("GET", path, &[], b"")
    }

    /// Follows redirects.
    pub(crate) fn open(&self, path: &str) -> Page {
        let page = self.get(path);
        if page.status == 303 { self.open(page.location()) } else { page }
    }

    pub(crate) fn csrf(&self) -> String {
        self.get("/login").after("name=\"csrf\" value=\"")
    }

    pub(crate) fn post(&self, path: &str, fields: &[(&str, &str)]) -> Page {
        let body = serde_urlencoded::to_string([&[("csrf", self.csrf().as_str())], fields].concat()).unwrap();
        self.send("POST", path, &[("content-type", "application/x-www-form-urlencoded")], body.as_bytes())
    }

    pub(crate) fn upload(&self, path: &str, fields: &[(&str, &str)], files: &[(&str, &[u8])]) -> Page {
        let part = |about: String, bytes: &[u8]| {
            [format!("--edge\r\nContent-Disposition: form-data; {about}\r\n\r\n").as_bytes(), bytes, b"\r\n"].concat()
        };
        let csrf = self.csrf();
        let fields = [&[("csrf", csrf.as_str())], fields].concat();
        let fields = fields.iter().flat_map(|(name, value)| part(format!("name=\"{name}\""), value.as_bytes()));
        let files = files.iter().flat_map(|(name, bytes)| part(format!("name=\"files\"; filename=\"{name}\""), bytes));
        let body: Vec<u8> = fields.chain(files).chain(*b"--edge--\r\n").collect();
        self.send("POST", path, &[("content-type", "multipart/form-data; boundary=edge")], &body)
    }

    pub(crate) fn log_in(&self, name: &str, password: &str) -> Page {
        self.post("/login", &[("name", name), ("password", password)])
    }
}
