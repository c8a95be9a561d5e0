//! `kleene grade --format gradescope`, and the example of an autograder.

use serde_json::{Value, json};

use crate::Folder;

const KEY: &str = "regex Q1 = a*\n  points: 2.5\nregex Q2 = b\n";

#[test]
fn a_folder_is_one_student_whatever_its_files_are_called() {
    let folder = Folder::with(&[("key.fa", KEY), ("s/first.fa", "regex Q1 = a*"), ("s/second.fa", "regex Q2 = bb")]);
    let results = folder.run("grade key.fa s --format gradescope").exits(1).says("as one student's").json();
    let wrong = "wrong: second.fa: rejects `b`, which the key accepts";
    let tests = json!([
        {"name": "Q1", "score": 2.5, "max_score": 2.5, "status": "passed", "output": "correct"},
        {"name": "Q2", "score": 0, "max_score": 1, "status": "failed", "output": wrong},
    ]);
    assert_eq!((&results["score"], &results["tests"]), (&json!(2.5), &tests));
    folder.run("grade key.fa s/first.fa s/second.fa --format gradescope").refuses("2 submissions");
    folder.run("grade key.fa absent --format gradescope").refuses("cannot read absent");
}

#[test]
fn an_empty_submission_has_results_too() {
    let folder = Folder::with(&[("key.fa", KEY)]);
    std::fs::create_dir(folder.path("s")).unwrap();
    let results = folder.run("grade key.fa s --format gradescope").exits(1).json();
    assert_eq!(results["score"], 0);
    assert!(results["tests"][1]["output"].as_str().is_some_and(|output| output.starts_with("missing")));
}

#[cfg(unix)]
#[test]
fn the_example_autograder_runs_in_a_tree_like_that_of_gradescope() {
    use std::process::Command;

    use crate::{KLEENE, Output, repository};

    let folder = Folder::with(&[
        ("submission/Q1.fa", "dfa\n start: a\n final: c\n a 0 -> b; a 1 -> a; b 0 -> b; b 1 -> c; c 0 -> b; c 1 -> c"),
        ("submission/homework.fa", "regex Q2 = (b + ab)*(a + ε)\ncfg Q3\n S -> aTb | ab | ε\n T -> aTb | ab"),
    ]);
    for name in ["setup.sh", "run_autograder", "key.fa"] {
        folder.write(&format!("source/{name}"), std::fs::read(repository("examples/gradescope").join(name)).unwrap());
    }
    std::fs::create_dir(folder.path("results")).unwrap();
    let run =
        |script: &str| Output::of(Command::new("bash").arg(folder.path(script)).env("AUTOGRADER", folder.path("")), "");
    run("source/setup.sh").exits(1).says("lacks the program");
    // A zip need not keep the right to run a file.
    folder.write("source/kleene", format!("#!/bin/sh\nexec '{KLEENE}' \"$@\"\n"));
    run("source/setup.sh").exits(0);
    run("source/run_autograder").exits(0);

    let results: Value = serde_json::from_slice(&folder.read("results/results.json")).unwrap();
    let tests = results["tests"].as_array().unwrap();
    let marks: Vec<_> = tests.iter().map(|test| json!([test["score"], test["max_score"], test["status"]])).collect();
    assert_eq!(marks, [json!([3, 4, "failed"]), json!([2, 2, "passed"]), json!([4, 4, "passed"])]);
    assert!(tests[0]["output"].as_str().unwrap().contains("likely mistake"), "{results}");

    folder.write("source/key.fa", "regex Q1 = (a");
    run("source/setup.sh").exits(1);
    run("source/run_autograder").exits(1);
}
