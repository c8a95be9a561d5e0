import { element, onClick } from "./dom";

const margin = 4;
const zoomStep = 1.25;
const largestFit = 1.5;
/** Up to so many states, the picture scrolls before its labels of 15 units get smaller than 12 pixels. */
const mostLegibleStates = 12;
export const legibleScale = 0.8;

/** The window onto the picture: fitting, zooming and dragging. */
export class Viewport {
  private readonly frame = element("viewport");
  private svg: SVGSVGElement | undefined;
  /** The scale that the user chose. Without one the picture fits the window. */
  private chosenScale: number | undefined;
  private isWhole = false;
  private states = 0;

  constructor() {
    onClick("zoomIn", () => this.zoom(zoomStep));
    onClick("zoomOut", () => this.zoom(1 / zoomStep));
    onClick("fit", () => this.fit());
    new ResizeObserver(() => this.resize()).observe(this.frame);
    this.frame.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    this.frame.addEventListener("pointermove", ({ buttons, movementX, movementY, pointerType }) => {
      if (buttons === 1 && pointerType === "mouse") {
        this.frame.scrollBy(-movementX, -movementY);
      }
    });
    this.frame.addEventListener("keydown", ({ key }) => {
      if (key === "+" || key === "=" || key === "-") {
        this.zoom(key === "-" ? 1 / zoomStep : zoomStep);
      } else if (key === "0") {
        this.fit();
      }
    });
  }

  /** Swaps the picture within one frame, and keeps the scroll position. */
  show(svg: SVGSVGElement | undefined, states: number): void {
    const { scrollLeft, scrollTop } = this.frame;
    this.svg = svg;
    this.states = states;
    this.frame.replaceChildren(...(svg ? [svg] : []));
    this.resize();
    this.frame.scrollTo(scrollLeft, scrollTop);
  }

  reset(): void {
    this.fit(false);
  }

  private fit(isWhole = true): void {
    this.chosenScale = undefined;
    this.isWhole = isWhole;
    this.resize();
  }

  private scaleOf(svg: SVGSVGElement): number {
    const { width, height } = svg.viewBox.baseVal;
    const { offsetWidth, offsetHeight } = this.frame;
    const fitting = Math.min((offsetWidth - 2 * margin) / width, (offsetHeight - 2 * margin) / height, largestFit);
    return this.chosenScale ?? Math.max(fitting, this.isWhole || this.states > mostLegibleStates ? 0.01 : legibleScale);
  }

  private resize(): void {
    if (this.svg) {
      const scale = this.scaleOf(this.svg);
      this.svg.setAttribute("width", String(this.svg.viewBox.baseVal.width * scale));
      this.svg.setAttribute("height", String(this.svg.viewBox.baseVal.height * scale));
    }
  }

  private wheel(event: WheelEvent): void {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY / 400), new DOMPoint(event.clientX, event.clientY));
    }
  }

  private middle(): DOMPoint {
    const { x, y, width, height } = this.frame.getBoundingClientRect();
    return new DOMPoint(x + width / 2, y + height / 2);
  }

  /** Zooms so that what is at `x`, `y` in the page stays there. */
  private zoom(factor: number, { x, y }: DOMPoint = this.middle()): void {
    if (!this.svg) {
      return;
    }
    const before = this.svg.getBoundingClientRect();
    this.chosenScale = Math.min(Math.max(this.scaleOf(this.svg) * factor, 0.01), 10);
    this.resize();
    const after = this.svg.getBoundingClientRect();
    const growth = after.width / before.width;
    this.frame.scrollBy(after.left + (x - before.left) * growth - x, after.top + (y - before.top) * growth - y);
  }
}
