//! Reads what a request sends, within the route's limit.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use actix_multipart::Multipart;
use actix_web::http::StatusCode;
use actix_web::{HttpMessage, HttpRequest, web};
use futures_util::StreamExt;
use sinka_intake::Fault;
use sinka_text::{Message, message};
use tempfile::TempDir;

use super::routes::{Access, Route};

const MOST_FORM_BYTES: usize = 2 << 20;
/// Of a body that is kept in memory. The parts of an upload go to the disk.
const MOST_BODY_BYTES: usize = 32 << 20;
const MOST_PARTS: usize = 200;

/// The fields of a form or a query string.
#[derive(Clone, Default)]
pub(crate) struct Fields(pub(crate) Vec<(String, String)>);

impl Fields {
    pub(crate) fn decode(encoded: &[u8]) -> Self {
        Self(serde_urlencoded::from_bytes(encoded).unwrap_or_default())
    }

    pub(crate) fn encode(&self) -> String {
        serde_urlencoded::to_string(&self.0).unwrap_or_default()
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(known, _)| known == name)
    }

    /// Empty if it is absent.
    pub(crate) fn get(&self, name: &str) -> &str {
        self.0.iter().find(|(known, _)| known == name).map_or("", |(_, value)| value)
    }

    pub(crate) fn given(&self, name: &str) -> Option<&str> {
        Some(self.get(name).trim()).filter(|value| !value.is_empty())
    }

    /// The rest of each name that starts with `prefix`.
    pub(crate) fn ticked<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = &'a str> {
        self.0.iter().filter_map(move |(name, _)| name.strip_prefix(prefix))
    }

    /// PostgreSQL takes no text that has one.
    pub(crate) fn refuse_nul(&self) -> Result<(), Message> {
        let unfit = self.0.iter().find(|(_, value)| value.contains('\0'));
        unfit.map_or(Ok(()), |(name, _)| Err(message!("api-value-unfit", name = name)))
    }

    pub(crate) fn number<T: FromStr>(&self, name: &str) -> Option<T> {
        self.get(name).parse().ok()
    }
}

#[derive(Default)]
pub(crate) struct Sent {
    pub(super) fields: Fields,
    /// Under their own names, in one folder that goes with this value.
    pub(super) files: Vec<PathBuf>,
    folder: Option<TempDir>,
    /// The API's body.
    pub(crate) bytes: Vec<u8>,
    pub(crate) is_json: bool,
}

impl Sent {
    /// The file to open. Only a WFDB record comes as several; of several recordings, all but one would be lost.
    pub(crate) fn recording(&self) -> Result<&Path, Fault> {
        let is_header = |file: &&PathBuf| file.extension().is_some_and(|end| end.eq_ignore_ascii_case("hea"));
        match (self.files.iter().filter(is_header).collect::<Vec<_>>().as_slice(), self.files.as_slice()) {
            (&[only], _) | (_, [only]) => Ok(only),
            (_, []) => Err(Fault::in_field("files", message!("field-missing"))),
            _ => Err(Fault::in_field("files", message!("recordings-several"))),
        }
    }
}

type Unreadable = (StatusCode, Message);

pub(super) fn is_form(request: &HttpRequest) -> bool {
    request.content_type() == "application/x-www-form-urlencoded"
}

pub(super) async fn read(
    request: &HttpRequest,
    payload: web::Payload,
    route: &Route,
    uploads: &Path,
) -> Result<Sent, Unreadable> {
    let is_api = route.access == Access::Token;
    if request.content_type() == "multipart/form-data" {
        return read_parts(Multipart::new(request.headers(), payload), route.most_bytes, uploads).await;
    }
    let most = if is_api { route.most_bytes.min(MOST_BODY_BYTES) } else { MOST_FORM_BYTES };
    let bytes = payload.to_bytes_limited(most).await.map_err(|_| too_large(most))?.map_err(broken)?;
    Ok(match is_api {
        true => Sent { bytes: bytes.to_vec(), is_json: request.content_type().ends_with("json"), ..Sent::default() },
        false => Sent { fields: Fields::decode(&bytes), ..Sent::default() },
    })
}

async fn read_parts(parts: Multipart, most: usize, uploads: &Path) -> Result<Sent, Unreadable> {
    let folder = tempfile::Builder::new().prefix("upload-").tempdir_in(uploads).map_err(broken)?;
    let mut sent = Sent::default();
    let mut total = 0;
    let mut parts = parts.enumerate();
    while let Some((index, part)) = parts.next().await {
        let mut part = part.map_err(broken)?;
        if index >= MOST_PARTS {
            return Err((StatusCode::PAYLOAD_TOO_LARGE, message!("fields-too-many", most = MOST_PARTS)));
        }
        // Only the last part of a name is used, so that no name leads out of the folder.
        let name = part.content_disposition().and_then(|about| about.get_filename()?.rsplit(['/', '\\']).next());
        let path = name.and_then(|name| Path::new(name).file_name()).map(|name| folder.path().join(name));
        let mut file = path.as_ref().map(File::create_new).transpose().map_err(broken)?;
        let mut text = Vec::new();
        while let Some(bytes) = part.next().await.transpose().map_err(broken)? {
            total += bytes.len();
            file.as_mut().map_or_else(|| text.write_all(&bytes), |file| file.write_all(&bytes)).map_err(broken)?;
            if total > most || text.len() > MOST_FORM_BYTES {
                return Err(too_large(if total > most { most } else { MOST_FORM_BYTES }));
            }
        }
        match path {
            Some(path) => sent.files.push(path),
            None => sent
                .fields
                .0
                .push((part.name().unwrap_or_default().to_owned(), String::from_utf8_lossy(&text).into_owned())),
        }
    }
    sent.folder = Some(folder);
    Ok(sent)
}

fn too_large(most: usize) -> Unreadable {
    (StatusCode::PAYLOAD_TOO_LARGE, message!("request-too-large", megabytes = most >> 20))
}

fn broken(cause: impl std::fmt::Display) -> Unreadable {
    (StatusCode::BAD_REQUEST, message!("request-broken", cause = cause))
}
