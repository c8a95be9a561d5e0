//! The fuzz targets. `KLEENE_FUZZ` names the one to run; see README.md.

#![no_main]

mod bytes;
mod finds;
mod import;
mod mutate;
mod source;
mod text;

use std::sync::LazyLock;

type Target = fn(&[u8]);

static TARGET: LazyLock<Target> = LazyLock::new(|| match std::env::var("KLEENE_FUZZ").as_deref() {
    Ok("text") => text::read,
    Ok("edit") => text::edit,
    Ok("convert") => text::convert,
    Ok("import") => import::any_file,
    Ok("names") => import::any_names,
    Ok("decode") => bytes::decode,
    Ok("filter") => bytes::filter,
    other => panic!("KLEENE_FUZZ names no target: {other:?}"),
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| finds::run(*TARGET, data));

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let renamed = str::from_utf8(&data[..size])
        .ok()
        .filter(|_| seed.is_multiple_of(3))
        .and_then(|text| mutate::rename(text, seed));
    match renamed.filter(|text| text.len() <= max_size) {
        Some(text) => {
            data[..text.len()].copy_from_slice(text.as_bytes());
            text.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
});
