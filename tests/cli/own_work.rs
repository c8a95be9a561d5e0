//! Work that is done by hand.

use crate::Folder;

#[test]
fn a_slip_fails_the_check_on_its_own_line_with_the_message_of_the_manual() {
    let manual = std::fs::read_to_string(crate::repository("docs/own-work.md")).unwrap().replace('\r', "");
    let mut fenced = manual.split("```").skip(1).step_by(2).map(|fenced| fenced.split_once('\n').unwrap().1);
    let (right, message) = (fenced.next().unwrap(), fenced.next().unwrap().trim());
    let wrong = right.replacen("| {p,q,r} |", "| {p,q}   |", 1);
    let found = Folder::with(&[("work.fa", &wrong)]).run("check work.fa").exits(1);
    let said = format!("{}{}", found.out, found.err);
    assert!(said.contains(&format!("error[wrong-step]: {message}")) && said.contains("work.fa:10:18"), "{said}");
}
