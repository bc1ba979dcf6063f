//! What a route declares: its methods, who may ask, and how much may be sent.

use actix_web::http::Method;
use sinka_hospital::Result;

use super::{Answer, Visit};
use crate::api::Operation;

pub(super) const MEGABYTE: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Login,
    Token,
    Public,
}

type Handler = fn(&Visit) -> Result<Answer>;

#[derive(Clone, Copy)]
enum Work {
    Plain(Handler),
    Described(&'static dyn Operation),
}

pub(super) struct Route {
    pub(super) path: &'static str,
    work: Work,
    pub(super) access: Access,
    pub(super) most_bytes: usize,
    reads: bool,
    pub(super) writes: bool,
    /// A page asks for it by itself, so it must not keep an idle login alive.
    pub(super) is_polled: bool,
}

const fn route(path: &'static str, work: Work) -> Route {
    Route { path, work, access: Access::Login, most_bytes: 2 * MEGABYTE, reads: true, writes: true, is_polled: false }
}

pub(super) const fn form(path: &'static str, handler: Handler) -> Route {
    route(path, Work::Plain(handler))
}

pub(super) const fn get(path: &'static str, handler: Handler) -> Route {
    Route { writes: false, ..form(path, handler) }
}

pub(super) const fn post(path: &'static str, handler: Handler) -> Route {
    Route { reads: false, ..form(path, handler) }
}

pub(super) const fn api_get(path: &'static str, operation: &'static dyn Operation) -> Route {
    Route { writes: false, ..route(path, Work::Described(operation)) }.by_token()
}

pub(super) const fn api_post(path: &'static str, operation: &'static dyn Operation) -> Route {
    Route { reads: false, ..route(path, Work::Described(operation)) }.by_token()
}

impl Route {
    pub(super) const fn public(self) -> Self {
        Self { access: Access::Public, ..self }
    }

    pub(super) const fn by_token(self) -> Self {
        Self { access: Access::Token, ..self }
    }

    pub(super) const fn polled(self) -> Self {
        Self { is_polled: true, ..self }
    }

    pub(super) const fn accepting(self, most_bytes: usize) -> Self {
        Self { most_bytes, ..self }
    }

    pub(super) fn answer(&self, visit: &Visit) -> Result<Answer> {
        match self.work {
            Work::Plain(handler) => handler(visit),
            Work::Described(operation) => operation.answer(visit),
        }
    }

    /// For a route of the API: its method, its path and what it does.
    pub(super) fn operation(&self) -> Option<(&'static str, &'static str, &'static dyn Operation)> {
        let Work::Described(operation) = self.work else { return None };
        Some((if self.writes { "post" } else { "get" }, self.path, operation))
    }

    pub(super) fn takes(&self, method: &Method) -> bool {
        self.reads && matches!(*method, Method::GET | Method::HEAD) || self.writes && method == Method::POST
    }
}
