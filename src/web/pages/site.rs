//! Routes that belong to no page.

use sinka_hospital::{Error, Result, Role};
use sinka_text::message;

use crate::assets::STATIC;
use crate::language::Language;
use crate::web::answer::LANGUAGE_COOKIE;
use crate::web::{Answer, Visit};

/// The gate has asked the database by now, and answers 503 itself if that is away.
pub(crate) fn health(_: &Visit) -> Result<Answer> {
    Ok(Answer::text("ok\n".to_owned()))
}

pub(crate) fn asset(visit: &Visit) -> Result<Answer> {
    let name: String = visit.part("file")?;
    let file = STATIC.get_file(&name).ok_or_else(|| Error::NotFound(message!("page-unknown")))?;
    let content_type = match name.rsplit('.').next() {
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        _ => "image/svg+xml",
    };
    Ok(Answer::new(content_type, file.contents()).header("Cache-Control", "max-age=600"))
}

pub(crate) fn language(visit: &Visit) -> Result<Answer> {
    let language = Language::from_code(&visit.part::<String>("language")?).unwrap_or(visit.v.language);
    Ok(Answer::redirect(visit.query.get("next")).cookie(LANGUAGE_COOKIE, language.code()))
}

/// Each role opens on its day's work.
pub(crate) fn home(visit: &Visit) -> Result<Answer> {
    Ok(Answer::redirect(match visit.actor()?.role() {
        Some(Role::Laboratory) => "/lab",
        Some(Role::LabHead) => "/lab/controls",
        Some(Role::Nurse | Role::Physician) => "/wards",
        Some(Role::Administrator) => "/admin",
        Some(Role::Clerk) | None => "/desk",
    }))
}
