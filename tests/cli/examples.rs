//! The examples, and the files and names that the manual shows.

use crate::{Folder, repository};

fn page(path: &str) -> String {
    std::fs::read_to_string(repository(path)).unwrap()
}

fn files_in(folder: &str, extensions: &[&str]) -> Vec<String> {
    let names = std::fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().file_name());
    let names = names.map(|name| name.into_string().unwrap());
    let found: Vec<_> = names.filter(|name| extensions.iter().any(|extension| name.ends_with(extension))).collect();
    assert!(!found.is_empty(), "{folder}");
    found
}

#[test]
fn each_example_is_clean_formatted_and_linked_from_the_guide() {
    for name in files_in("examples", &[".fa", ".regex"]) {
        let folder = Folder::with(&[(&name, &page(&format!("examples/{name}")))]);
        folder.run(&format!("check {name} --deny-warnings")).exits(0);
        folder.run(&format!("fmt {name} --check")).exits(0);
        assert!(page("docs/guide.md").contains(&format!("(../examples/{name})")), "{name}");
    }
}

#[test]
fn each_file_in_the_manual_is_clean() {
    // The examples of conversions have the faults that those mend, and a test of their own.
    let pages = files_in("docs", &[".md"]).into_iter().filter(|name| name != "conversions.md");
    let (pages, mut count) = (pages.map(|name| format!("docs/{name}")), 0);
    for text in pages.chain(["README.md".into()]).map(|path| page(&path)) {
        for (language, code) in text.split("```").skip(1).step_by(2).filter_map(|fenced| fenced.split_once('\n')) {
            if ["fa", "regex"].contains(&language) {
                let name = format!("shown.{language}");
                Folder::with(&[(&name, code)]).run(&format!("check {name} --deny-warnings")).exits(0);
                count += 1;
            }
        }
    }
    assert!(count >= 5, "{count}");
}

#[test]
fn the_manual_has_every_diagnostic_code() {
    for code in kleene_analysis::Code::ALL {
        assert!(page("docs/diagnostics.md").contains(&format!("| `{}`", code.as_str())), "{code:?}");
    }
}
