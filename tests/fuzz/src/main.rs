//! The fuzz targets. `KLEENE_FUZZ` names the one to run; see README.md.

#![no_main]

// The binary is no library, and this file of it needs no other.
#[path = "../../../server/kleene/src/cli/grade/archive.rs"]
mod archive;
mod bytes;
mod finds;
mod import;
mod markdown;
mod markup;
mod mutate;
mod paste;
mod runs;
mod source;
mod text;
mod zips;

use std::sync::LazyLock;

type Target = fn(&[u8]);

static TARGET: LazyLock<Target> = LazyLock::new(|| match std::env::var("KLEENE_FUZZ").as_deref() {
    Ok("text") => text::read,
    Ok("edit") => text::edit,
    Ok("convert") => text::convert,
    Ok("paste") => paste::fixes,
    Ok("markup") => markup::dress,
    Ok("export") => paste::exports,
    Ok("runs") => runs::agree,
    Ok("markdown") => markdown::edit,
    Ok("zip") => zips::walk,
    Ok("import") => import::any_file,
    Ok("names") => import::any_names,
    Ok("decode") => bytes::decode,
    Ok("filter") => bytes::filter,
    other => panic!("KLEENE_FUZZ names no target: {other:?}"),
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| finds::run(*TARGET, data));

libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let changed = str::from_utf8(&data[..size]).ok().and_then(|text| match seed % 4 {
        0 => mutate::rename(text, seed),
        1 => mutate::reword(text, seed),
        _ => None,
    });
    match changed.filter(|text| text.len() <= max_size) {
        Some(text) => {
            data[..text.len()].copy_from_slice(text.as_bytes());
            text.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(data, size, max_size),
    }
});
