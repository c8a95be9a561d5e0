"""Prints the seconds in which Mata proves that the first NFA of a JSON file is within the second."""

import json
import sys
import time
from pathlib import Path

from libmata.nfa import nfa as mata


def build(parts: dict[str, list]) -> mata.Nfa:
    states = parts["starts"] + parts["finals"] + [state for edge in parts["edges"] for state in edge[::2]]
    automaton = mata.Nfa(max(states) + 1)
    automaton.make_initial_states(parts["starts"])
    automaton.make_final_states(parts["finals"])
    for source, symbol, target in parts["edges"]:
        automaton.add_transition(source, symbol, target)
    return automaton


def main() -> None:
    left, right = map(build, json.loads(Path(sys.argv[1]).read_text()))
    began = time.perf_counter()
    if not mata.is_included(left, right, params={"algorithm": "antichains"}):
        sys.exit("Mata does not find the inclusion")
    print(time.perf_counter() - began)


if __name__ == "__main__":
    main()
