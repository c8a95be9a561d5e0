import { svgElement } from "./dom";

const unitsPerCentimetre = 40;
/** A shorter way, in pixels, is a click. */
const leastDrag = 4;
const keyStep = 0.5;
const keys: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-keyStep, 0],
  ArrowRight: [keyStep, 0],
  ArrowUp: [0, -keyStep],
  ArrowDown: [0, keyStep],
};

/** Lets a state be moved by the pointer or the arrow keys. `drop` gets how far, in centimetres. */
export function makeMovable(node: SVGGraphicsElement, state: number, drop: (by: [number, number]) => void): void {
  node.classList.add("movable");
  node.addEventListener("keydown", (event) => {
    const by = keys[event.key];
    if (by) {
      event.preventDefault();
      drop(by);
    }
  });
  node.addEventListener("pointerdown", (down) => {
    if (down.button !== 0) {
      return;
    }
    const scale = node.ownerSVGElement?.getScreenCTM()?.a ?? 1;
    const ended = new AbortController();
    const listen = (type: "pointermove" | "pointerup" | "pointercancel", act: (event: PointerEvent) => void): void =>
      node.addEventListener(type, act, { signal: ended.signal });
    let follow: ((x: number, y: number) => void) | undefined;
    const way = (event: PointerEvent): [number, number] => [
      (event.clientX - down.clientX) / scale,
      (event.clientY - down.clientY) / scale,
    ];
    node.setPointerCapture(down.pointerId);
    listen("pointermove", (event) => {
      event.stopPropagation();
      if (follow ?? Math.hypot(...way(event)) * scale >= leastDrag) {
        (follow ??= lift(node, state))(...way(event));
      }
    });
    for (const type of ["pointerup", "pointercancel"] as const) {
      listen(type, (event) => {
        ended.abort();
        if (follow) {
          const [x, y] = type === "pointerup" ? way(event) : [0, 0];
          drop([x / unitsPerCentimetre, y / unitsPerCentimetre]);
        }
      });
    }
  });
}

/** Swaps the state's arrows for straight lines until it is drawn anew, and gives the function that moves it. */
function lift(node: SVGGraphicsElement, state: number): (x: number, y: number) => void {
  const svg = node.ownerSVGElement;
  const middle = (of: SVGGraphicsElement | null | undefined): DOMPoint => {
    const { x, y, width, height } = of?.getBBox() ?? new DOMRect();
    return new DOMPoint(x + width / 2, y + height / 2);
  };
  const from = middle(node);
  const lines: Element[] = [];
  for (const arrow of svg?.querySelectorAll(`[id^="e${state}-"], [id$="-${state}"], #start${state}`) ?? []) {
    arrow.classList.add("lifted");
    const other = arrow.id.match(/\d+/g)?.find((end) => end !== String(state));
    if (other !== undefined) {
      const to = middle(svg?.querySelector<SVGGraphicsElement>(`#s${other}`));
      lines.push(svgElement("line", { class: "band", x2: to.x, y2: to.y }));
    }
  }
  svg?.prepend(...lines);
  node.classList.add("dragged");
  return (x, y) => {
    node.setAttribute("transform", `translate(${x} ${y})`);
    for (const line of lines) {
      line.setAttribute("x1", String(from.x + x));
      line.setAttribute("y1", String(from.y + y));
    }
  };
}
