import type { View } from "../src/preview/messages";
import type { Move } from "../src/protocol";
import { element, parseSvg, svgElement } from "./dom";
import { makeMovable } from "./dragging";
import { Viewport } from "./viewport";

const haloGap = 3;
const stateMarks = ["final", "unreachable", "trap"];

/** The picture and its heading, with states that can be clicked, dragged and marked. */
export class Diagram {
  private readonly viewport = new Viewport();
  private view: View | undefined;
  private nodes: (SVGGraphicsElement | null)[] = [];

  constructor(
    private readonly goTo: (state: number) => void,
    private readonly move: (move: Move) => void,
  ) {}

  show(view: View): void {
    if (view.identity !== this.view?.identity) {
      this.viewport.reset();
    }
    const isDisturbed = this.nodes.some((node) => node?.classList.contains("dropped"));
    if (view.svg !== this.view?.svg || view.isMovable !== this.view.isMovable || isDisturbed) {
      this.draw(view);
    }
    this.view = view;
    const count = view.states.length;
    element("title").textContent = view.title;
    element("summary").textContent = view.svg ? `${count} ${count === 1 ? "state" : "states"}` : "";
  }

  mark(mark: "current" | "active", states: number[]): void {
    const marked = new Set(states);
    this.nodes.forEach((node, state) => node?.classList.toggle(mark, marked.has(state)));
  }

  light(arrows: [number, number][]): void {
    const taken = new Set(arrows.map(([source, target]) => `e${source}-${target}`));
    for (const arrow of element("viewport").querySelectorAll(".transition")) {
      arrow.classList.toggle("taken", taken.has(arrow.id));
    }
  }

  private draw({ svg: text, states, isMovable }: View): void {
    const svg = text ? parseSvg(text) : undefined;
    const focused = this.nodes.findIndex((node) => node === document.activeElement && document.hasFocus());
    this.nodes = states.map(({ name }, state) => {
      const node = svg?.querySelector<SVGGraphicsElement>(`#s${state}`) ?? null;
      if (node) {
        this.makeButton(node, name, state);
      }
      if (node && isMovable) {
        makeMovable(node, state, (by) => {
          node.classList.add("dropped");
          this.move({ state: this.view?.states[state]?.name, by });
        });
      }
      return node;
    });
    for (const entry of element("legend").querySelectorAll("li")) {
      entry.hidden = !svg?.querySelector(`.${entry.dataset.mark ?? ""}`);
    }
    this.viewport.show(svg, states.length);
    this.nodes[focused]?.focus();
  }

  private makeButton(node: Element, name: string, state: number): void {
    const tooltip = svgElement("title");
    tooltip.textContent = [name, ...stateMarks.filter((mark) => node.classList.contains(mark))].join(", ");
    node.prepend(tooltip, haloOf(node));
    node.setAttribute("role", "button");
    node.setAttribute("tabindex", "0");
    node.addEventListener("click", () => node.classList.contains("dragged") || this.goTo(state));
    node.addEventListener("keydown", (event) => {
      if (event instanceof KeyboardEvent && event.key === "Enter") {
        this.goTo(state);
      }
    });
  }
}

/** A rounded square around the state, so that the cursor's mark cannot be taken for a final state's second circle. */
function haloOf(node: Element): Element {
  // Measured from the attributes, since a hidden panel has no bounding boxes.
  const corners = [...node.querySelectorAll("polygon")].flatMap(({ points }) => [...points]);
  for (const { cx, cy, rx, ry } of node.querySelectorAll("ellipse")) {
    for (const side of [-1, 1]) {
      corners.push(
        new DOMPoint(cx.baseVal.value + side * rx.baseVal.value, cy.baseVal.value + side * ry.baseVal.value),
      );
    }
  }
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs) - haloGap, Math.min(...ys) - haloGap];
  const box = { x, y, width: Math.max(...xs) + haloGap - x, height: Math.max(...ys) + haloGap - y, rx: 7 };
  return svgElement("rect", { ...box, class: "halo" });
}
