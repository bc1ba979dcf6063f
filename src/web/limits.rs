//! How fast one caller may ask, and how much of what callers have sent may be in memory at once.

use std::net::IpAddr;
use std::num::{NonZeroU16, NonZeroU32};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};

use actix_web::HttpRequest;
use governor::{DefaultKeyedRateLimiter, Quota, RateLimiter};
use uuid::Uuid;

use crate::locking::lock;

/// So many seconds' worth may come at once.
const BURST_S: u32 = 10;
/// A form that needs no login costs a password's hashing, so it counts as this many requests.
const PUBLIC_FORM: u32 = 50;
const MOST_CALLERS: usize = 10_000;
/// Three of the largest typed files.
const MOST_HELD_BYTES: usize = 100 << 20;
/// Those without a login have their own, so that they cannot use up the others'.
const MOST_HELD_FOR_STRANGERS: usize = 16 << 20;
/// Reading a body takes many times its size, so larger ones take turns.
const LARGE_BYTES: usize = 2 << 20;
/// An everyday form gets in however busy the large bodies keep the server.
const UNCOUNTED_BYTES: usize = 64 << 10;

pub(crate) const MOST_STARTS: usize = 600_000;
pub(super) const MOST_SEPARATORS: usize = 6_000_000;

/// A piece takes far more memory once it is read than the byte that marks it, so the pieces are counted beforehand.
#[derive(Default)]
pub(super) struct Pieces {
    starts: usize,
    separators: usize,
}

impl Pieces {
    /// False once there are too many.
    pub(super) fn count(&mut self, bytes: &[u8]) -> bool {
        // A JSON object, or the byte that tells ⌘ or ¤ in UTF-8, UTF-16 or a code page.
        self.starts += bytes.iter().filter(|byte| matches!(byte, b'{' | 0x98 | 0x18 | 0xa4)).count();
        self.separators +=
            bytes.iter().filter(|byte| matches!(byte, b'*' | b'#' | b',' | b'[' | b'|' | b'\n' | b'\r')).count();
        self.starts <= MOST_STARTS && self.separators <= MOST_SEPARATORS
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Caller {
    Login(Uuid),
    Stranger(Option<IpAddr>),
}

pub(crate) struct Limits {
    requests: DefaultKeyedRateLimiter<Caller>,
    public_forms: DefaultKeyedRateLimiter<Caller>,
    held_bytes: Arc<AtomicUsize>,
    held_for_strangers: Arc<AtomicUsize>,
    large_work: Mutex<()>,
}

/// One request's share of the memory, given back when it is dropped.
#[derive(Default)]
pub(super) struct Share {
    of_all: Arc<AtomicUsize>,
    most: usize,
    bytes: usize,
}

impl Limits {
    pub(crate) fn new(per_second: NonZeroU16) -> Self {
        let at_least_one = |count: u32| NonZeroU32::new(count).unwrap_or(NonZeroU32::MIN);
        let limiter = |rate: u32| {
            RateLimiter::keyed(Quota::per_second(at_least_one(rate)).allow_burst(at_least_one(rate.max(1) * BURST_S)))
        };
        let rate = u32::from(per_second.get());
        Self {
            requests: limiter(rate),
            public_forms: limiter(rate / PUBLIC_FORM),
            held_bytes: Arc::default(),
            held_for_strangers: Arc::default(),
            large_work: Mutex::default(),
        }
    }

    pub(super) fn admit(&self, caller: Caller, is_public_form: bool) -> bool {
        let limiter = if is_public_form { &self.public_forms } else { &self.requests };
        if limiter.len() > MOST_CALLERS {
            limiter.retain_recent();
        }
        limiter.check_key(&caller).is_ok()
    }

    pub(super) fn share(&self, caller: Caller) -> Share {
        let (of_all, most) = match caller {
            Caller::Login(_) => (&self.held_bytes, MOST_HELD_BYTES),
            Caller::Stranger(_) => (&self.held_for_strangers, MOST_HELD_FOR_STRANGERS),
        };
        Share { of_all: Arc::clone(of_all), most, bytes: 0 }
    }

    pub(super) fn turn_for(&self, share: &Share) -> Option<MutexGuard<'_, ()>> {
        (share.bytes > LARGE_BYTES).then(|| lock(&self.large_work))
    }
}

impl Caller {
    /// A proxy on this machine is believed about whom it serves.
    pub(super) fn stranger(request: &HttpRequest) -> Self {
        let peer = request.peer_addr().map(|peer| peer.ip().to_canonical());
        let named = request
            .headers()
            .get_all("x-forwarded-for")
            .last()
            .and_then(|all| all.to_str().ok()?.rsplit(',').next()?.trim().parse().ok());
        Self::Stranger(named.filter(|_| peer.is_some_and(|peer| peer.is_loopback())).or(peer))
    }
}

impl Share {
    /// False if there is no room for a body of this length.
    pub(super) fn grow_to(&mut self, length: usize) -> bool {
        let more = length.saturating_sub(UNCOUNTED_BYTES + self.bytes);
        self.bytes += more;
        more == 0 || self.of_all.fetch_add(more, Ordering::Relaxed) + more <= self.most
    }
}

impl Drop for Share {
    fn drop(&mut self) {
        self.of_all.fetch_sub(self.bytes, Ordering::Relaxed);
    }
}
