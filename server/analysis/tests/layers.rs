//! The shape of the crate: its modules import each other in no circle, and its folders stand in layers.

use std::collections::BTreeMap;
use std::path::Path;

use petgraph::graphmap::DiGraphMap;

/// Each imports only those before it.
const LAYERS: [&str; 12] = [
    "object",
    "wording",
    "faults",
    "reading",
    "writing",
    "semantics",
    "kinds",
    "file",
    "checks",
    "conversions",
    "features",
    "released",
];

/// The code of each module under `folder`, without its comments and tests, by its path in the crate.
fn gather(folder: &Path, prefix: &str, modules: &mut BTreeMap<String, String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let name = if stem == "mod" { prefix.to_owned() } else { format!("{prefix}::{stem}") };
        if path.is_dir() && stem != "tests" {
            gather(&path, &name, modules);
        } else if path.extension().is_some_and(|extension| extension == "rs") && !["lib", "tests"].contains(&stem) {
            let source = std::fs::read_to_string(&path).unwrap();
            let code =
                source.lines().take_while(|line| *line != "mod tests {").filter(|line| !line.trim().starts_with("//"));
            modules.insert(name, code.collect::<Vec<_>>().join("\n"));
        }
    }
}

/// The paths that start with `crate::`, with one level of braces spelled out.
fn paths(code: &str) -> Vec<String> {
    let at = |(start, _): (usize, &str)| {
        let rest = &code[start..];
        let (stem, rest) =
            rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap_or(rest.len()));
        let members = rest.strip_prefix('{').and_then(|rest| rest.split('}').next()).unwrap_or_default();
        members
            .split_terminator(',')
            .map(str::trim)
            .filter(|member| !member.is_empty())
            .chain(members.is_empty().then_some(""))
            .map(|member| format!("{stem}{member}"))
            .collect::<Vec<_>>()
    };
    code.match_indices("crate::").flat_map(at).collect()
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let mut modules = BTreeMap::new();
    gather(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "crate", &mut modules);
    let layer = |module: &str| LAYERS.iter().position(|layer| module.split("::").nth(1) == Some(layer)).expect(module);
    let mut graph = DiGraphMap::<&str, ()>::new();
    for (module, code) in &modules {
        assert!(!code.contains("super::"), "{module} must name what it imports by its path in the crate");
        for path in paths(code) {
            let owner = modules
                .keys()
                .filter(|owner| format!("{path}::").starts_with(&format!("{owner}::")))
                .max_by_key(|owner| owner.len());
            let owner = owner.unwrap_or_else(|| panic!("{module} must import {path} from the file that defines it"));
            assert!(layer(owner) <= layer(module), "{module} imports {owner}, which is in a later layer");
            graph.add_edge(module, owner, ());
        }
    }
    assert!(graph.edge_count() > modules.len(), "the imports were not found");
    let circles: Vec<_> = petgraph::algo::tarjan_scc(&graph).into_iter().filter(|group| group.len() > 1).collect();
    assert_eq!(circles, Vec::<Vec<&str>>::new());
}
