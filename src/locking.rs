use std::sync::{Mutex, MutexGuard, PoisonError};

/// Ignores poisoning: a fault in one bed's work, or one request's, must not stop all the others.
pub(crate) fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}
