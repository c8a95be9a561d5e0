"""Decides a word with automata-lib: pushdown_peer.py AUTOMATON.json WORD, for JSON as `kleene export` writes it."""

import json
import sys
from pathlib import Path

from automata.pda.npda import NPDA

Outcome = tuple[str, tuple[str, ...] | str]


def main() -> None:
    data = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    transitions: dict[str, dict[str, dict[str, set[Outcome]]]] = {}
    for source, read, (top,), target, push in data["transitions"]:
        by_top = transitions.setdefault(source, {}).setdefault(read or "", {})
        by_top.setdefault(top, set()).add((target, tuple(push) or ""))
    automaton = NPDA(
        states=set(data["states"]),
        input_symbols=set(data["alphabet"]),
        stack_symbols=set(data["stack_alphabet"]),
        transitions=transitions,
        initial_state=data["start"][0],
        initial_stack_symbol=data["bottom"],
        final_states=set(data["final"]),
        acceptance_mode="final_state",
    )
    print("accepted" if automaton.accepts_input(sys.argv[2]) else "rejected")


if __name__ == "__main__":
    main()
