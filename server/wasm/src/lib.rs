//! The language server as a WebAssembly module that imports nothing. Its host is `editors/vscode/src/wasm`.
//!
//! The whole crate is internal: it ships with that host, and any release may change it.
//!
//! An instance has one thread, cannot be interrupted, and dies of a panic or a lack of memory. So one instance is the
//! *front*, which keeps the client's texts and never reads them, and others are *workers*, which do one job at a time
//! and are thrown away to stop it.
//!
//! The host writes its argument where [`reserve`] says, calls a function, and reads as many bytes of JSON as that
//! returns from [`result`].

// Only for `no_mangle`.
#![allow(unsafe_code)]

mod front;
mod order;
mod routes;
mod worker;

use std::cell::RefCell;

use serde::Serialize;

use self::front::Front;
use self::worker::Worker;

thread_local! {
    static ARGUMENT: RefCell<Vec<u8>> = RefCell::default();
    static RESULT: RefCell<Vec<u8>> = RefCell::default();
    static FRONT: RefCell<Front> = RefCell::default();
    static WORKER: RefCell<Worker> = RefCell::default();
}

/// Room for an argument of `length` bytes.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    ARGUMENT.set(vec![0; length]);
    ARGUMENT.with_borrow_mut(|argument| argument.as_mut_ptr())
}

/// Where the last result is.
#[unsafe(no_mangle)]
pub extern "C" fn result() -> *const u8 {
    RESULT.with_borrow(|result| result.as_ptr())
}

/// After a trap, the length of the panic's message as the result. There is none if memory or stack ran out.
#[unsafe(no_mangle)]
pub extern "C" fn last_words() -> usize {
    RESULT.with_borrow(Vec::len)
}

/// Gives the front some bytes from the client. `now` is in milliseconds, and the result is a list of effects.
#[unsafe(no_mangle)]
pub extern "C" fn receive(now: f64) -> usize {
    call(|bytes| FRONT.with_borrow_mut(|front| front.receive(&bytes, now)))
}

/// Tells the front of an event in the host. The result is a list of effects.
#[unsafe(no_mangle)]
pub extern "C" fn notice(now: f64) -> usize {
    let read = |event: &[u8]| serde_json::from_slice(event).expect("the host sends an event");
    call(|event| FRONT.with_borrow_mut(|front| front.notice(read(&event), now)))
}

/// Has a worker carry out one of the front's orders.
#[unsafe(no_mangle)]
pub extern "C" fn work() -> usize {
    let read = |order: &[u8]| serde_json::from_slice(order).expect("the host passes on an order");
    call(|order| WORKER.with_borrow_mut(|worker| worker.carry_out(read(&order))))
}

fn call<T: Serialize>(function: impl FnOnce(Vec<u8>) -> T) -> usize {
    RESULT.take();
    std::panic::set_hook(Box::new(|panic| RESULT.set(panic.to_string().into_bytes())));
    RESULT.set(order::json(&function(ARGUMENT.take())).into_bytes());
    RESULT.with_borrow(Vec::len)
}
