//! Set-builders in each command.

use crate::{ENDS_01, Folder};

const SETS: &str = "alphabet: 0, 1
language Ends01 = { w | w ends in 01 }
language Copies = { ww | w ∈ Σ* }
";

fn folder() -> Folder {
    Folder::with(&[("sets.fa", SETS), ("n.fa", ENDS_01)])
}

#[test]
fn a_regular_set_serves_wherever_a_regex_does() {
    let folder = folder();
    folder.run("equiv sets.fa:Ends01 n.fa").exits(0);
    folder.run("convert --to min-dfa sets.fa:Ends01").exits(0).prints("dfa Ends01");
    folder.run("explain --to min-dfa sets.fa:Ends01").exits(0).prints("The set is the words");
    folder.run("export --to dot sets.fa:Ends01").exits(0).prints("digraph");
    folder.run("info sets.fa:Ends01").exits(0).prints("where w ends with 01").prints("Minimal DFA: 3 states");
}

#[test]
fn any_other_set_is_run_and_compared_but_only_not_known_to_be_regular() {
    let folder = folder();
    folder.run("run sets.fa:Copies 0101 0110").exits(1).prints("0101: accepted\n0110: rejected");
    folder.run("equiv sets.fa:Copies n.fa").exits(1);
    let refused = folder.run("convert --to min-dfa sets.fa:Copies").exits(2);
    refused.says("not known to be regular, since `w` stands in its pattern more than once");
}

#[test]
fn a_set_is_the_key_of_a_question() {
    let key = "alphabet: 0, 1\nlanguage Ends01 = { w | w ends in 01 }\n";
    let folder = Folder::with(&[("key.fa", key), ("class/a.fa", ENDS_01), ("class/b.fa", "regex Ends01 = 0*1")]);
    let verdicts = folder.run("grade key.fa class --format json").rows(&["verdict"]);
    assert_eq!(verdicts, ["correct", "wrong"]);
}
