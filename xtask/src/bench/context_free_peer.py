"""Compares two grammars with pyformlang, by listing their words, and prints the greatest length that takes a second."""

from __future__ import annotations

import sys
import time

from pyformlang.cfg import CFG

SECONDS = 1.0
MOST_LENGTH = 64


def read(rules: str) -> CFG:
    """`rules` are separated by `;`, and each letter is one symbol."""
    lines = []
    for rule in rules.split(";"):
        left, right = rule.split("->")
        lines.append(f"{left.strip()} -> {' '.join(right.replace(' ', '')).replace('ε', 'epsilon')}")
    return CFG.from_text("\n".join(lines))


def words(rules: str, length: int) -> set[str]:
    return {"".join(str(symbol.value) for symbol in word) for word in read(rules).get_words(length)}


def main(left: str, right: str) -> None:
    reached = 0
    for length in range(1, MOST_LENGTH + 1):
        began = time.process_time()
        if words(left, length) != words(right, length):
            sys.exit(f"the grammars differ at length {length}")
        if time.process_time() - began > SECONDS:
            break
        reached = length
    print(reached)


if __name__ == "__main__":
    main(*sys.argv[1:])
