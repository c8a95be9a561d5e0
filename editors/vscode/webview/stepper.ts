import type { RunOutcome, View } from "../src/preview/messages";
import type { Playback, Run } from "../src/protocol";
import { cell, showMemory } from "./cells";
import { element, onClick } from "./dom";
import { showTrees } from "./trees";

const verdicts = { accepted: "✓ Accepted", rejected: "✗ Rejected", loops: "∞ Loops for ever", undecided: "? Undecided" };
/** How many moves before the wanted one a new window starts, so that stepping back needs no other. */
const lookBack = 100;

/** The word under the diagram, and the place that its run has reached. */
export class Stepper {
  private readonly input = element("word") as HTMLInputElement;
  private outcome: RunOutcome | undefined;
  private hasDiagram = false;
  private stateNames: string[] = [];
  /** How many symbols have been read, or moves made. It may run ahead of an answer that is still on its way. */
  private position = 0;
  /** The move from which the run was last asked for. */
  private first = 0;

  constructor(
    private readonly post: (word: string | null, first: number) => void,
    private readonly light: (states: number[], arrows: [number, number][]) => void,
  ) {
    this.input.addEventListener("input", () => {
      this.position = 0;
      this.askToRun(this.input.value === "" ? null : this.input.value);
      this.render();
    });
    this.input.addEventListener("keydown", ({ key, shiftKey, isComposing }) => {
      if (key === "Enter" && !isComposing) {
        this.moveTo(this.position + (shiftKey ? -1 : 1));
      }
    });
    onClick("first", () => this.moveTo(0));
    onClick("back", () => this.moveTo(this.position - 1));
    onClick("next", () => this.moveTo(this.position + 1));
    onClick("last", () => this.moveTo(Infinity));
  }

  show({ outcome, svg, states, alphabet, witnesses }: View): void {
    this.outcome = outcome;
    this.hasDiagram = Boolean(svg);
    this.stateNames = states.map(({ name }) => name);
    const over = alphabet ? ` over {${alphabet.join(", ")}}` : "";
    this.input.placeholder = `Type a word${over}${svg ? ", then Enter for each step" : ""}`;
    const shown = element("witnesses");
    // A button that is replaced loses the focus.
    if (shown.dataset.of !== JSON.stringify(witnesses)) {
      shown.dataset.of = JSON.stringify(witnesses);
      shown.replaceChildren(...witnesses.map(({ word, message }) => this.witnessButton(word, message)));
    }
    this.render();
  }

  private askToRun(word: string | null, first = 0): void {
    this.first = first;
    this.post(word, first);
  }

  private witnessButton(word: string, message: string): HTMLElement {
    const button = document.createElement("button");
    button.textContent = `Run ${word || "ε"}`;
    button.title = `A check fails: ${message}`;
    button.addEventListener("click", () => {
      this.input.value = word;
      this.position = Infinity;
      this.askToRun(word);
    });
    return button;
  }

  private moveTo(position: number): void {
    this.position = Math.max(position, 0);
    if (this.input.value === "" && this.outcome?.word !== "") {
      this.askToRun("");
    }
    this.render();
  }

  private render(): void {
    const outcome = this.outcome?.word === this.input.value ? this.outcome : undefined;
    const run = outcome && "run" in outcome ? outcome.run : undefined;
    if (run?.playback) {
      this.renderMove(run, run.playback);
    } else {
      this.renderStep(run);
    }
    if (outcome && "refusal" in outcome) {
      element("active").textContent = outcome.refusal;
    }
    element("trace").textContent = run?.trace ?? "";
    element("reason").hidden = Boolean(run?.trees?.length);
    showTrees(run?.trees ?? []);
    const verdict = run && (run.verdict ?? (run.accepted ? "accepted" : "rejected"));
    element("verdict").textContent = verdict ? verdicts[verdict] : "";
    element("verdict").className = verdict ?? "";
  }

  /** A finite automaton reads one symbol a step, in all its states at once. */
  private renderStep(run: Run | undefined): void {
    this.position = Math.min(this.position, run?.symbols.length ?? Infinity);
    const active = run?.steps[this.position] ?? [];
    this.light(active, run?.arrows[this.position] ?? []);
    this.renderWord(this.hasDiagram ? run?.symbols : undefined, this.position, (read) => this.moveTo(read));
    renderOutput(run, this.position);
    showMemory(undefined);
    showEnding(run?.treeNotice);
    const states = active.length === 0 ? "Stuck: no state is active" : `In {${active.map((state) => this.stateNames[state]).join(", ")}}`;
    element("active").textContent = run && this.hasDiagram ? states : "";
  }

  /** A machine with a stack or tapes shows one run, a move a step. */
  private renderMove({ symbols }: Run, { moves, first, configurations, ending }: Playback): void {
    this.position = Math.min(this.position, moves);
    const now = configurations[this.position - first];
    if (!now) {
      const wanted = Math.max(this.position - lookBack, 0);
      return wanted === this.first ? undefined : this.askToRun(this.input.value, wanted);
    }
    this.light([now.state], now.previous === null ? [] : [[now.previous, now.state]]);
    this.renderWord(now.read === null ? undefined : symbols, now.read ?? 0);
    renderOutput(undefined, 0);
    showMemory(now);
    const count = (number: number): string => number.toLocaleString("en");
    const name = this.stateNames[now.state];
    element("active").textContent = `Move ${count(this.position)} of ${count(moves)}${name === undefined ? "" : `, in ${name}`}`;
    showEnding(ending);
  }

  private renderWord(word: string[] | undefined, read: number, goTo?: (read: number) => void): void {
    const cells = (word?.length === 0 ? ["ε"] : (word ?? [])).map((symbol, index) => {
      const made = cell(symbol, { read: index < read, head: index === read && index !== word?.length, link: Boolean(goTo) });
      made.addEventListener("click", () => goTo?.(index + 1));
      return made;
    });
    element("tape").replaceChildren(...cells);
    (cells[read] ?? cells.at(-1))?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}

function showEnding(sentence = ""): void {
  element("ending").hidden = sentence === "";
  element("ending").textContent = element("ending").title = sentence;
}

/** The output so far, in which what the last step wrote stands out. */
function renderOutput(run: Run | undefined, position: number): void {
  const [before = 0, now = 0] = [run?.written?.[position - 1], run?.written?.[position]];
  const symbols = now === 0 ? ["ε"] : (run?.output?.slice(0, now) ?? []);
  const cells = symbols.map((symbol, index) => cell(symbol, { new: index >= before && index < now }));
  element("outputRow").hidden = !run?.output;
  element("output").replaceChildren(...cells);
  cells.at(-1)?.scrollIntoView({ block: "nearest", inline: "nearest" });
}
