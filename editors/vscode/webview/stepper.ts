import type { RunOutcome, View } from "../src/preview/messages";
import type { Run } from "../src/protocol";
import { element, onClick } from "./dom";

/** The word under the diagram, and the place that its run has reached. */
export class Stepper {
  private readonly input = element("word") as HTMLInputElement;
  private outcome: RunOutcome | undefined;
  private hasDiagram = false;
  private stateNames: string[] = [];
  /** How many symbols have been read. It may run ahead of an answer that is still on its way. */
  private position = 0;

  constructor(
    private readonly askToRun: (word: string | null) => void,
    private readonly light: (states: number[], arrows: [number, number][]) => void,
  ) {
    this.input.addEventListener("input", () => {
      this.position = 0;
      askToRun(this.input.value === "" ? null : this.input.value);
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
    if (this.input.value === "") {
      this.askToRun("");
    }
    this.render();
  }

  private render(): void {
    const outcome = this.outcome?.word === this.input.value ? this.outcome : undefined;
    const run = outcome && "run" in outcome ? outcome.run : undefined;
    if (run) {
      this.position = Math.min(this.position, run.symbols.length);
    }
    const active = run?.steps[this.position] ?? [];
    this.light(active, run?.arrows[this.position] ?? []);
    element("trace").textContent = run?.trace ?? "";
    this.renderTape(this.hasDiagram ? run : undefined);
    this.renderOutput(run);

    const status = element("active");
    if (outcome && "refusal" in outcome) {
      status.textContent = outcome.refusal;
    } else if (!this.hasDiagram) {
      status.textContent = "";
    } else if (run && active.length === 0) {
      status.textContent = "Stuck: no state is active";
    } else {
      status.textContent = run ? `In {${active.map((state) => this.stateNames[state]).join(", ")}}` : "";
    }

    const accepted = run?.accepted;
    const verdict = element("verdict");
    verdict.textContent = accepted === undefined ? "" : accepted ? "✓ Accepted" : "✗ Rejected";
    verdict.className = accepted ? "accepted" : "rejected";
  }

  /** The output so far, in which what the last step wrote stands out. */
  private renderOutput(run: Run | undefined): void {
    const [before = 0, now = 0] = [run?.written?.[this.position - 1], run?.written?.[this.position]];
    const cells = (now === 0 ? ["ε"] : (run?.output?.slice(0, now) ?? [])).map((symbol, index) => {
      const cell = document.createElement("span");
      cell.textContent = symbol;
      cell.classList.toggle("new", index >= before && index < now);
      return cell;
    });
    element("outputRow").hidden = !run?.output;
    element("output").replaceChildren(...cells);
    cells.at(-1)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  private renderTape(run: Run | undefined): void {
    const symbols = run?.symbols.length === 0 ? ["ε"] : (run?.symbols ?? []);
    const cells = symbols.map((symbol, index) => {
      const cell = document.createElement("span");
      cell.textContent = symbol;
      cell.classList.toggle("read", index < this.position);
      cell.classList.toggle("head", index === this.position && index !== run?.symbols.length);
      cell.addEventListener("click", () => this.moveTo(index + 1));
      return cell;
    });
    element("tape").replaceChildren(...cells);
    (cells[this.position] ?? cells.at(-1))?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
