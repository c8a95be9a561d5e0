//! Lends a second core to work that falls into two parts. The result never depends on whether there is one.

use std::thread;

/// Runs both, at the same time if the work `is_large` enough to pay for a thread and one can be had.
///
/// It is no pool: a waiting thread of `grade`'s pool would take up another submission while it holds a lock.
pub fn both<T>(is_large: bool, mut first: impl FnMut() -> T, mut second: impl FnMut() + Send) -> T {
    if is_large && !cfg!(target_family = "wasm") {
        let result = thread::scope(|scope| thread::Builder::new().spawn_scoped(scope, &mut second).map(|_| first()));
        if let Ok(result) = result {
            return result;
        }
    }
    second();
    first()
}
