//! `kleene grade` on zips.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::Folder;
use crate::downloads::{BOTH, HALF, KEY, ONE, TWO, marks};

fn zipped<T: AsRef<[u8]>>(files: &[(&str, T)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
    for (name, bytes) in files {
        writer.start_file(*name, options.compression_level(Some(1))).unwrap();
        writer.write_all(bytes.as_ref()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// A zip of a right `Q2.regex`, with `bytes` at `offset` in that file's line of the zip's directory.
fn altered(offset: usize, bytes: &[u8]) -> Vec<u8> {
    let mut zip = zipped(&[("Q2.regex", TWO)]);
    let start = zip.windows(4).position(|window| window == b"PK\x01\x02").unwrap() + offset;
    zip[start..start + bytes.len()].copy_from_slice(bytes);
    zip
}

#[test]
fn a_zip_holds_a_class() {
    let student = zipped(&[("hw/Q1.fa", ONE), ("hw/Q2.regex", TWO), ("__MACOSX/hw/._Q1.fa", "\0")]);
    let folder = Folder::with(&[("key.fa", KEY)]);
    for top in ["", "sheet/"] {
        let [key, first, second, third] =
            ["key.fa", "s1.fa", "s2.zip", "s3\\Q2.regex"].map(|name| format!("{top}{name}"));
        let files = [(&*key, KEY.as_bytes()), (&first, HALF.as_bytes()), (&second, &student), (&third, TWO.as_bytes())];
        folder.write("c.zip", zipped(&files));
        let expected = ["s1.fa: correct wrong", "s2.zip: correct correct", "s3: missing correct"];
        assert_eq!(marks(&folder, "c.zip"), expected.map(|mark| format!("c.zip/{top}{mark}")));
    }
    folder.write("c.zip", zipped(&[("s1.fa", BOTH), ("s2.txt", HALF)]));
    assert_eq!(marks(&folder, "c.zip"), ["c.zip/s1.fa: correct correct", "c.zip/s2.txt: correct wrong"]);
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[test]
fn a_zip_holds_a_student() {
    let first = format!("nfa Q1\n{ONE}");
    let folder = Folder::with(&[("key.fa", KEY)]);
    for files in [
        [("Q1.fa", ONE), ("Q2.regex", TWO)],
        [("hw/Q1.fa", ONE), ("hw/Q2.regex", TWO)],
        [("../Q1.fa", ONE), ("/Q2.regex", TWO)],
        [("machine.fa", &first), ("pattern.fa", "regex Q2 = xy*")],
        [("s1.fa", BOTH), ("notes.txt", "Sorry, it is late.")],
    ] {
        folder.write("c/s1.zip", zipped(&files));
        for path in ["c", "c/s1.zip"] {
            assert_eq!(marks(&folder, path), ["c/s1.zip: correct correct"], "{files:?}");
        }
    }
}

#[test]
fn a_bad_zip_spoils_only_its_student() {
    let nested = (0..9).fold(zipped(&[("Q2.regex", TWO)]), |inner, _| zipped(&[("hw.zip", inner)]));
    let names: Vec<String> = (0..10_001).map(|n| format!("{n}.png")).collect();
    let (flags, method, checksum, size) = (8, 10, 16, 24);
    let cases = [
        (zipped(&[("Q2.regex", TWO)])[..40].to_vec(), "s1.zip is damaged"),
        (altered(flags, &[1]), "Q2.regex is locked with a password"),
        (altered(method, &[12]), "other than Deflate"),
        (altered(checksum, &[0; 4]), "Q2.regex is damaged"),
        (altered(size, &[2]), "Q2.regex is damaged"),
        (altered(size, &(17u32 << 20).to_le_bytes()), "limit of 16 MiB"),
        (nested, "limit of 8 folders and zips"),
        (zipped(&names.iter().map(|name| (name.as_str(), "")).collect::<Vec<_>>()), "limit of 10,000"),
    ];
    let folder = Folder::with(&[("key.fa", KEY), ("c/s2.fa", BOTH)]);
    for (zip, cause) in cases {
        folder.write("c/s1.zip", zip);
        let rows = folder.run("grade key.fa c --format json").exits(1).rows(&["verdict", "message"]);
        assert!(rows[1].starts_with("invalid") && rows[1].contains(cause), "{cause}: {rows:?}");
        assert_eq!(rows[2..], ["correct ", "correct "]);
    }
}

#[test]
fn a_damaged_or_empty_zip_of_the_class_grades_nobody() {
    let folder = Folder::with(&[("key.fa", KEY), ("cut.zip", "PK\x03\x04")]);
    folder.write("empty.zip", zipped::<&str>(&[]));
    folder.run("grade key.fa cut.zip").refuses("cut.zip is damaged");
    folder.run("grade key.fa empty.zip").refuses("empty.zip has no submissions");
}

#[test]
fn random_damage_never_changes_an_answer() {
    let mut rng = fastrand::Rng::with_seed(1);
    let whole = zipped(&[("hw/Q1.fa", ONE), ("hw/Q2.regex", "xy")]);
    let folder = Folder::with(&[("key.fa", KEY)]);
    for student in 0..300 {
        let (mut zip, at) = (whole.clone(), rng.usize(..whole.len()));
        match rng.u8(..8) {
            0 => zip.truncate(at),
            1 => zip.insert(at, rng.u8(..)),
            2 => zip[at..].iter_mut().take(4).for_each(|byte| *byte = 0xff),
            _ => zip[at] ^= 1 << rng.u8(..8),
        }
        folder.write(&format!("c/s{student}.zip"), zip);
    }
    let verdicts = folder.run("grade key.fa c --format json").exits(1).rows(&["verdict"]);
    assert_eq!(verdicts.len(), 600);
    for (question, expected) in ["correct", "wrong"].into_iter().enumerate() {
        let mut seen: Vec<&str> = verdicts.iter().skip(question).step_by(2).map(String::as_str).collect();
        assert!(seen.contains(&expected) && seen.contains(&"invalid"));
        seen.retain(|verdict| ![expected, "invalid", "missing"].contains(verdict));
        assert_eq!(seen, [""; 0]);
    }
}
