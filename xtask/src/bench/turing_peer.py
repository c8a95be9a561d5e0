"""Runs a machine over 0 and 1 on an empty tape with automata-lib: turing_peer.py TABLE.json STEPS.

The table is [[state, [move on 0, move on 1]], ...], where a move is like "1RB". It starts in A and halts in H.
The output is {"seconds": for the steps alone, "around_head": the last configuration near its head, as "u q v"}.
"""

import json
import sys
import time
from itertools import islice
from pathlib import Path

from automata.tm.dtm import DTM

REACH = 20


def main() -> None:
    table, steps = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")), int(sys.argv[2])
    moves = {state: {str(read): (move[2], move[0], move[1]) for read, move in enumerate(row)} for state, row in table}
    machine = DTM(
        states={*moves, "H"},
        input_symbols={"1"},
        tape_symbols={"0", "1"},
        transitions=moves,
        initial_state="A",
        blank_symbol="0",
        final_states={"H"},
    )
    began = time.process_time()
    last = next(islice(machine.read_input_stepwise(""), steps, None))
    seconds = time.process_time() - began
    cells, head = "".join(last.tape.tape), last.tape.current_position
    left, right = cells[:head].lstrip("0")[-REACH:], cells[head] + cells[head + 1 :].rstrip("0")[:REACH]
    print(json.dumps({"seconds": seconds, "around_head": f"{left} {last.state} {right}".strip()}))


if __name__ == "__main__":
    main()
