export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`The page has no element #${id}.`);
  }
  return found;
}

export function onClick(id: string, action: () => void): void {
  element(id).addEventListener("click", action);
}

export function svgElement(tag: string, attributes: Record<string, string | number> = {}): Element {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  return made;
}

/** Without its title and its white background. */
export function parseSvg(text: string): SVGSVGElement {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  if (!(svg instanceof SVGSVGElement) || svg.querySelector("parsererror")) {
    throw new Error("The server gave a picture that cannot be read.");
  }
  svg.querySelectorAll(":scope > :is(title, rect)").forEach((part) => part.remove());
  return document.importNode(svg, true);
}
