//! Reads what a request sends, within the route's limit.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use actix_multipart::Multipart;
use actix_web::http::StatusCode;
use actix_web::{HttpMessage, HttpRequest, web};
use futures_util::{Stream, StreamExt};
use sinka_intake::Fault;
use sinka_text::{Message, message};
use tempfile::TempDir;

use super::limits::{MOST_SEPARATORS, MOST_STARTS, Pieces, Share};
use super::route::{Access, Route};

const MOST_FORM_BYTES: usize = 2 << 20;
/// Of a body that is kept in memory. The parts of an upload go to the disk.
const MOST_BODY_BYTES: usize = 32 << 20;
const MOST_PARTS: usize = 200;
const MOST_FIELDS: usize = 50_000;
/// Larger uploads are recordings, which are never read into memory whole.
const MOST_READ_WHOLE: usize = 100 << 20;
const LONGEST_SILENCE: Duration = Duration::from_secs(60);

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
    pub(crate) fields: Fields,
    /// Under their own names, in one folder that goes with this value.
    pub(super) files: Vec<PathBuf>,
    folder: Option<TempDir>,
    pub(super) share: Share,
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
    mut payload: web::Payload,
    route: &Route,
    uploads: &Path,
    share: Share,
) -> Result<Sent, Unreadable> {
    let (is_api, is_upload) = (route.access == Access::Token, request.content_type() == "multipart/form-data");
    let mut sent = Sent { share, ..Sent::default() };
    if is_upload {
        return read_parts(Multipart::new(request.headers(), payload), route.most_bytes, uploads, sent).await;
    }
    let most = if is_api { route.most_bytes.min(MOST_BODY_BYTES) } else { MOST_FORM_BYTES };
    let mut pieces = Pieces::default();
    while let Some(bytes) = next_of(&mut payload).await? {
        if sent.bytes.len() + bytes.len() > most {
            return Err(too_large(most));
        }
        if route.most_bytes <= MOST_BODY_BYTES && !pieces.count(&bytes) {
            return Err(too_dense());
        }
        sent.bytes.extend_from_slice(&bytes);
        if !sent.share.grow_to(sent.bytes.len()) {
            return Err(busy());
        }
    }
    sent.is_json = is_api && request.content_type().ends_with("json");
    if is_form(request) && sent.bytes.iter().filter(|byte| **byte == b'&').count() >= MOST_FIELDS {
        return Err(too_many(MOST_FIELDS));
    }
    if !is_api {
        sent.fields = Fields::decode(&std::mem::take(&mut sent.bytes));
    }
    Ok(sent)
}

async fn next_of<T, E: std::fmt::Display>(
    stream: &mut (impl Stream<Item = Result<T, E>> + Unpin),
) -> Result<Option<T>, Unreadable> {
    let next = tokio::time::timeout(LONGEST_SILENCE, stream.next()).await;
    next.map_err(|_| (StatusCode::REQUEST_TIMEOUT, message!("request-stalled", seconds = LONGEST_SILENCE.as_secs())))?
        .transpose()
        .map_err(broken)
}

async fn read_parts(mut parts: Multipart, most: usize, uploads: &Path, mut sent: Sent) -> Result<Sent, Unreadable> {
    let folder = crate::web::passing_folder(uploads).map_err(broken)?;
    let (mut total, mut in_memory, mut pieces) = (0, 0, Pieces::default());
    while let Some(mut part) = next_of(&mut parts).await? {
        if sent.files.len() + sent.fields.0.len() >= MOST_PARTS {
            return Err(too_many(MOST_PARTS));
        }
        // Only the last part of a name is used, so that no name leads out of the folder.
        let name = part.content_disposition().and_then(|about| about.get_filename()?.rsplit(['/', '\\']).next());
        let path = name.and_then(|name| Path::new(name).file_name()).map(|name| folder.path().join(name));
        let mut file = path.as_ref().map(File::create_new).transpose().map_err(broken)?;
        let mut text = Vec::new();
        while let Some(bytes) = next_of(&mut part).await? {
            total += bytes.len();
            in_memory += if file.is_none() || most <= MOST_READ_WHOLE { bytes.len() } else { 0 };
            file.as_mut().map_or_else(|| text.write_all(&bytes), |file| file.write_all(&bytes)).map_err(broken)?;
            if total > most || text.len() > MOST_FORM_BYTES {
                return Err(too_large(if total > most { most } else { MOST_FORM_BYTES }));
            }
            if most <= MOST_BODY_BYTES && !pieces.count(&bytes) {
                return Err(too_dense());
            }
            if !sent.share.grow_to(in_memory) {
                return Err(busy());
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

fn too_many(most: usize) -> Unreadable {
    (StatusCode::PAYLOAD_TOO_LARGE, message!("fields-too-many", most = most))
}

fn too_dense() -> Unreadable {
    (StatusCode::PAYLOAD_TOO_LARGE, message!("request-too-dense", starts = MOST_STARTS, fields = MOST_SEPARATORS))
}

fn busy() -> Unreadable {
    (StatusCode::TOO_MANY_REQUESTS, message!("request-busy"))
}

fn broken(cause: impl std::fmt::Display) -> Unreadable {
    (StatusCode::BAD_REQUEST, message!("request-broken", cause = cause))
}
