import type { Picture } from "../src/preview/messages";
import { element, parseSvg } from "./dom";
import { Viewport } from "./viewport";

const svgNamespace = "http://www.w3.org/2000/svg";
const haloGap = 3;
const stateMarks = ["final", "unreachable", "trap"];

/** The picture and its heading, with states that can be clicked and marked. */
export class Diagram {
  private readonly viewport = new Viewport();
  private picture: Picture | undefined;
  private nodes: (Element | null)[] = [];

  constructor(private readonly goTo: (state: number) => void) {}

  show(picture: Picture | undefined): void {
    if (picture?.identity !== this.picture?.identity) {
      this.viewport.fit();
    }
    if (picture?.svg !== this.picture?.svg) {
      this.draw(picture);
    }
    this.picture = picture;
    element("title").textContent = picture?.title ?? "";
    element("summary").textContent = picture ? summary(picture) : "";
  }

  mark(mark: "current" | "active", states: number[]): void {
    const marked = new Set(states);
    this.nodes.forEach((node, state) => node?.classList.toggle(mark, marked.has(state)));
  }

  private draw(picture: Picture | undefined): void {
    const svg = picture && parseSvg(picture.svg);
    // Graphviz's tooltips are the ids of the nodes, and its background is white.
    svg?.querySelectorAll("title, .graph > polygon").forEach((part) => part.remove());
    this.nodes = (picture?.states ?? []).map((name, state) => {
      const node = svg?.querySelector(`#s${state}`) ?? null;
      if (node) {
        this.makeButton(node, name, state);
      }
      return node;
    });
    for (const entry of element("legend").querySelectorAll("li")) {
      entry.hidden = !svg?.querySelector(`.${entry.dataset.mark ?? ""}`);
    }
    this.viewport.show(svg);
  }

  private makeButton(node: Element, name: string, state: number): void {
    const tooltip = document.createElementNS(svgNamespace, "title");
    tooltip.textContent = [name, ...stateMarks.filter((mark) => node.classList.contains(mark))].join(", ");
    node.prepend(tooltip, haloOf(node));
    node.setAttribute("role", "button");
    node.setAttribute("tabindex", "0");
    node.addEventListener("click", () => this.goTo(state));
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
  const halo = document.createElementNS(svgNamespace, "rect");
  halo.classList.add("halo");
  for (const [name, value] of Object.entries(box)) {
    halo.setAttribute(name, String(value));
  }
  return halo;
}

function summary({ states }: Picture): string {
  return `${states.length} ${states.length === 1 ? "state" : "states"}`;
}
