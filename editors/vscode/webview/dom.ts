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

/** Shows a message of the server, with its `names` set as code. */
export function showMessage(target: HTMLElement, message: string): void {
  const parts = message.split("`").map((text, index) => {
    const part = document.createElement(index % 2 === 1 ? "code" : "span");
    part.textContent = text;
    return part;
  });
  target.replaceChildren(...parts);
}

export function parseSvg(text: string): SVGSVGElement {
  const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
  if (!(svg instanceof SVGSVGElement) || svg.querySelector("parsererror")) {
    throw new Error("Graphviz gave a picture that cannot be read.");
  }
  return document.importNode(svg, true);
}
