//! With `KLEENE_FINDS=FOLDER`, a failure is shrunk and saved there, and the run goes on.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs, panic};

use crate::Target;

/// Several faults can fail one assertion, but most failures are the same fault again.
const KEPT_PER_PLACE: usize = 6;

struct Failure {
    place: String,
    message: String,
}

thread_local! {
    static LAST: RefCell<Option<Failure>> = const { RefCell::new(None) };
    static SEEN: RefCell<HashMap<String, usize>> = RefCell::default();
}

static FOLDER: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    let folder = PathBuf::from(env::var_os("KLEENE_FINDS")?);
    fs::create_dir_all(&folder).expect("the folder for finds can be made");
    // The hook of libFuzzer would end the process.
    panic::set_hook(Box::new(|info| {
        let place = info.location().map(ToString::to_string).unwrap_or_default();
        LAST.set(Some(Failure { place, message: info.to_string() }));
    }));
    Some(folder)
});

pub fn run(target: Target, data: &[u8]) {
    let Some(folder) = &*FOLDER else { return target(data) };
    let Some(failure) = attempt(target, data) else { return };
    let count = SEEN.with_borrow_mut(|seen| *seen.entry(failure.place.clone()).and_modify(|n| *n += 1).or_insert(1));
    if count <= KEPT_PER_PLACE {
        let (input, failure) = shrink(target, data.to_vec(), failure);
        save(folder, &input, &failure).expect("a find can be saved");
    }
}

fn attempt(target: Target, data: &[u8]) -> Option<Failure> {
    panic::catch_unwind(|| target(data)).err().and_then(|_| LAST.take())
}

fn shrink(target: Target, mut input: Vec<u8>, mut failure: Failure) -> (Vec<u8>, Failure) {
    for width in [128, 32, 8, 4, 3, 2, 1, 3, 2, 1] {
        let mut start = 0;
        while start + width <= input.len() {
            let shorter = [&input[..start], &input[start + width..]].concat();
            match attempt(target, &shorter).filter(|again| again.place == failure.place) {
                Some(again) => (input, failure) = (shorter, again),
                None => start += width.div_ceil(4),
            }
        }
    }
    (input, failure)
}

fn save(folder: &Path, input: &[u8], failure: &Failure) -> std::io::Result<()> {
    let path = folder.join(format!("{:016x}", BuildHasherDefault::<DefaultHasher>::default().hash_one(input)));
    fs::write(&path, input)?;
    fs::write(path.with_extension("txt"), format!("{:?}\n{}\n", String::from_utf8_lossy(input), failure.message))
}
