// Rows of boxed symbols: a word, an output, a stack or a tape.

import type { Configuration, Strip } from "../src/protocol";
import { element } from "./dom";

export function cell(symbol: string, marks: Record<string, boolean> = {}): HTMLElement {
  const made = document.createElement("span");
  made.textContent = symbol;
  Object.entries(marks).forEach(([mark, isOn]) => made.classList.toggle(mark, isOn));
  return made;
}

/** Shows the stack or the tapes, or nothing. */
export function showMemory(now: Configuration | undefined): void {
  const { stack, tapes = [] } = now ?? {};
  const rows = stack ? [row("Stack", stack)] : tapes.map((tape, index) => row(tapes.length > 1 ? `Tape ${index + 1}` : "Tape", tape));
  const memory = element("memory");
  memory.hidden = rows.length === 0;
  memory.replaceChildren(...rows);
  for (const head of memory.querySelectorAll<HTMLElement>(".head")) {
    const strip = head.parentElement;
    strip?.scrollTo(head.offsetLeft - (strip.clientWidth - head.offsetWidth) / 2, 0);
  }
}

function row(label: string, { cells, head, hidden: [before, after] }: Strip): HTMLElement {
  const more = (count: number): HTMLElement[] => (count > 0 ? [cell(`${count.toLocaleString("en")} more`, { remark: true })] : []);
  const strip = document.createElement("div");
  strip.className = "tape";
  strip.setAttribute("role", "group");
  strip.setAttribute("aria-label", label);
  const symbols = cells.map((symbol, index) => cell(symbol, { head: index === head }));
  strip.append(...more(before), ...(cells.length > 0 ? symbols : [cell("empty", { remark: true })]), ...more(after));
  const made = document.createElement("div");
  made.className = "row";
  made.append(cell(label === "Stack" ? "Stack, top first" : label), strip);
  return made;
}
