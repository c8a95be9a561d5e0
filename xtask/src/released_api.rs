//! The lint `api`: every public item of the last release's libraries is still there, and still fits its callers.

use anyhow::{Context, Result, anyhow};
use xshell::cmd;

use crate::report::Unavailable;
use crate::{tools, workspace};

const LAST_RELEASE: &str = "0e028089bcb6bdaa15eb425ba80ccaec59167ec4";
/// `kleene-protocol` and `kleene-wasm` are internal, and promise nothing.
const RELEASED_LIBRARIES: [&str; 4] = ["kleene-syntax", "kleene-automata", "kleene-analysis", "kleene-formats"];

pub(crate) fn check() -> Result<()> {
    require_commit(LAST_RELEASE).context(Unavailable)?;
    let checker = tools::semver_checks().context(Unavailable)?;
    let shell = workspace::shell("")?;
    let packages = RELEASED_LIBRARIES.into_iter().flat_map(|name| ["--package", name]);
    // With the type of release given, no change of the version numbers excuses a break.
    Ok(cmd!(shell, "{checker} semver-checks --baseline-rev {LAST_RELEASE} --release-type minor {packages...}").run()?)
}

fn require_commit(commit: &str) -> Result<()> {
    let shell = workspace::shell("")?;
    cmd!(shell, "git cat-file -e {commit}").quiet().ignore_stderr().run().map_err(|_| {
        anyhow!("it needs git and a clone with the last release, commit {commit} (if shallow: git fetch --unshallow)")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_release_is_named_with_its_remedy() {
        let commit = "1".repeat(40);
        let message = require_commit(&commit).unwrap_err().to_string();
        assert!(message.contains(&commit) && message.contains("git fetch --unshallow"), "{message}");
    }
}
