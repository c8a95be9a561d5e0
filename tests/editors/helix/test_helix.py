"""The Helix set-up in docs/editors.md, key by key in tmux. `cargo xtask test helix` runs this."""

import os
import re
import shutil
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PATIENCE_SECONDS = 60


class Helix(unittest.TestCase):
    def setUp(self):
        self.home = Path(tempfile.mkdtemp(prefix="kleene-"))
        self.addCleanup(shutil.rmtree, self.home, ignore_errors=True)
        manual = (ROOT / "docs/editors.md").read_text(encoding="utf-8")
        (self.home / "helix").mkdir()
        (self.home / "helix/languages.toml").write_text(re.search(r"```toml\n(.*?)```", manual, re.DOTALL)[1])
        shutil.copy(ROOT / "tests/editors/fixtures/ends01.fa", self.home)
        self.tmux("new-session", "-d", "-x", "150", "-y", "45", os.environ["KLEENE_TEST_HELIX"], "ends01.fa:7:6")
        self.addCleanup(self.tmux, "kill-server")
        self.shows("has a choice")

    def tmux(self, *arguments):
        folders = dict.fromkeys(["HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME"], str(self.home))
        command = ["tmux", "-u", "-f", os.devnull, "-S", self.home / "socket", *arguments]
        return subprocess.check_output(command, cwd=self.home, env=os.environ | folders, encoding="utf-8")

    def shows(self, text):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while text not in (screen := self.tmux("capture-pane", "-p")) and time.monotonic() < deadline:
            time.sleep(0.05)
        self.assertTrue(text in screen, f"no {text!r} in:\n{screen}")
        return screen

    def pick(self, first, *keys):
        """Opens the menu, whose first entry is `first`, and takes the one that the keys lead to."""
        self.tmux("send-keys", "Space", "a")
        screen = self.shows(first)
        self.tmux("send-keys", *keys, "Enter")
        return screen

    def test_a_quick_fix_determinizes(self):
        menu = self.pick("Convert to…")
        self.assertNotIn("as a new block", menu)
        self.shows("{q0,q2}")

    def test_show_steps_opens_a_page_and_offers_the_others(self):
        self.pick("Convert to…", "Up", "Up")
        self.shows("# From the NFA")
        self.shows("These are the steps of")
        self.tmux("send-keys", "g", "a")
        self.shows("check Ends01")
        self.pick("Show steps: Determinize, with all subsets", "Down")
        self.shows("dfa-powerset-steps.md")

    def test_convert_to_unfolds_the_next_menu(self):
        self.pick("Convert to…", "Up")
        self.shows("Open the menu of actions again")
        self.pick("Determinize as a new block", "Down", "Down", "Down")
        self.shows("dfa Ends01_complement")


unittest.main(verbosity=2)
