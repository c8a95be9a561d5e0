"""Runs FAdo's heuristics on each DFA of a JSON list, and judges Kleene's regex for it.

A DFA is {"targets": [[on a, on b], ...], "finals": [...], "kleene": "a regex"}, and starts in state 0.
The output is a list of {"letters": in FAdo's shortest regex, "wrong": [who gave a regex for another language]}.
"""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TypedDict

from FAdo import conversions, reex
from FAdo.fa import DFA

# FA2regexpStaticCycleHeuristic is missing: in FAdo 2.2.0 it raises AttributeError on a DFA.
HEURISTICS: list[Callable[[DFA], reex.RegExp]] = [
    conversions.FA2regexpSE,
    conversions.FA2regexpCG,
    conversions.FA2regexpCG_nn,
    conversions.FA2regexpDynamicCycleHeuristic,
]


class Case(TypedDict):
    targets: list[list[int]]
    finals: list[int]
    kleene: str


class Verdict(TypedDict):
    letters: int
    wrong: list[str]


def automaton(case: Case) -> DFA:
    dfa = DFA()
    for state in range(len(case["targets"])):
        dfa.addState(state)
    for state, targets in enumerate(case["targets"]):
        for symbol, target in zip("ab", targets, strict=True):
            dfa.addTransition(state, symbol, target)
    dfa.setInitial(0)
    dfa.setFinal(case["finals"])
    return dfa


def describes(regex: reex.RegExp, case: Case) -> bool:
    """Walks the regex's position automaton and the DFA side by side."""
    nfa = regex.nfaPosition()
    waiting = [(frozenset(nfa.Initial), 0)]
    seen = set(waiting)
    while waiting:
        positions, state = waiting.pop()
        if positions.isdisjoint(nfa.Final) == (state in case["finals"]):
            return False
        for symbol, target in zip("ab", case["targets"][state], strict=True):
            pair = (frozenset(nfa.evalSymbol(positions, symbol)), target)
            if pair not in seen:
                seen.add(pair)
                waiting.append(pair)
    return True


def judge(case: Case) -> Verdict:
    answers = [heuristic(automaton(case)).reduced() for heuristic in HEURISTICS]
    best = min(answers, key=lambda regex: regex.alphabeticLength())
    kleene = reex.str2regexp(case["kleene"].replace("|", "+").replace("ε", "@epsilon "))
    wrong = [name for name, regex in [("FAdo", best), ("Kleene", kleene)] if not describes(regex, case)]
    return {"letters": best.alphabeticLength(), "wrong": wrong}


if __name__ == "__main__":
    cases: list[Case] = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    json.dump([judge(case) for case in cases], sys.stdout)
