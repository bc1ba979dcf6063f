use std::fs::File;
use std::os::unix::fs::FileExt;

use actix_web::HttpResponse;
use actix_web::cookie::{Cookie, SameSite};
use actix_web::http::StatusCode;
use actix_web::web::Bytes;
use serde_json::Value;

pub(super) const LOGIN_COOKIE: &str = "sinka_login";
pub(super) const CSRF_COOKIE: &str = "sinka_csrf";
pub(super) const LANGUAGE_COOKIE: &str = "sinka_language";
const HTML: &str = "text/html; charset=utf-8";

/// A response that can be made off the server's own threads.
pub(crate) struct Answer {
    status: StatusCode,
    content_type: &'static str,
    headers: Vec<(&'static str, String)>,
    cookies: Vec<(&'static str, String)>,
    body: Vec<u8>,
    /// Sent in place of the body.
    file: Option<File>,
}

impl Answer {
    pub(crate) fn new(content_type: &'static str, body: impl Into<Vec<u8>>) -> Self {
        Self {
            status: StatusCode::OK,
            content_type,
            headers: Vec::new(),
            cookies: Vec::new(),
            body: body.into(),
            file: None,
        }
    }

    pub(super) fn file(file: File) -> Self {
        Self { file: Some(file), ..Self::new("application/octet-stream", []) }
    }

    pub(super) fn saved_as(self, name: &str) -> Self {
        let plain: String =
            name.chars().map(|c| if c.is_ascii_alphanumeric() || "._-".contains(c) { c } else { '_' }).collect();
        self.header("Content-Disposition", &format!("attachment; filename=\"{plain}\""))
    }

    pub(super) fn csv(body: impl Into<Vec<u8>>) -> Self {
        Self::new("text/csv; charset=utf-8", body)
    }

    pub(crate) fn pdf(body: Vec<u8>) -> Self {
        Self::new("application/pdf", body)
    }

    pub(super) fn html(body: String) -> Self {
        Self::new(HTML, body)
    }

    pub(super) fn text(body: String) -> Self {
        Self::new("text/plain; charset=utf-8", body)
    }

    pub(crate) fn json(body: &Value) -> Self {
        Self::new("application/json", format!("{body:#}\n"))
    }

    /// Anything but an address on this site leads to its first page.
    pub(super) fn redirect(address: &str) -> Self {
        Self::text(String::new()).status(StatusCode::SEE_OTHER).header("Location", local(address))
    }

    pub(crate) fn status(self, status: StatusCode) -> Self {
        Self { status, ..self }
    }

    pub(crate) fn header(mut self, name: &'static str, value: &str) -> Self {
        self.headers.push((name, value.to_owned()));
        self
    }

    /// An empty value removes the cookie.
    pub(super) fn cookie(mut self, name: &'static str, value: &str) -> Self {
        self.cookies.push((name, value.to_owned()));
        self
    }

    pub(super) fn sets(&self, cookie: &str) -> bool {
        self.cookies.iter().any(|(name, _)| *name == cookie)
    }

    pub(super) fn is_page(&self) -> bool {
        self.content_type == HTML
    }

    pub(super) fn into_response(self, is_https: bool) -> HttpResponse {
        let mut response = HttpResponse::build(self.status);
        response.content_type(self.content_type);
        for header in self.headers {
            response.insert_header(header);
        }
        for (name, value) in self.cookies {
            let mut cookie =
                Cookie::build(name, value).path("/").http_only(true).same_site(SameSite::Lax).secure(is_https).finish();
            match name {
                _ if cookie.value().is_empty() => cookie.make_removal(),
                LANGUAGE_COOKIE => cookie.make_permanent(),
                _ => {}
            }
            response.cookie(cookie);
        }
        let Some(file) = self.file else { return response.body(self.body) };
        response.streaming(futures_util::stream::try_unfold((file, 0), |(file, sent)| async move {
            let mut piece = vec![0; 1 << 16];
            let length = file.read_at(&mut piece, sent)?;
            piece.truncate(length);
            Ok::<_, std::io::Error>((length > 0).then(|| (Bytes::from(piece), (file, sent + length as u64))))
        }))
    }
}

pub(super) fn local(address: &str) -> &str {
    let is_plain = address.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\');
    if is_plain && address.starts_with('/') && !address.starts_with("//") { address } else { "/" }
}
