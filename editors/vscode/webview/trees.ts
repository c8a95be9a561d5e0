import { element, parseSvg } from "./dom";
import { legibleScale } from "./viewport";

let shown = "";

/** Shows the parse trees of the word, of which there are two where it is ambiguous. */
export function showTrees(trees: string[]): void {
  const [pane, all] = [element("trees"), trees.join("")];
  if (all === shown) {
    return;
  }
  shown = all;
  pane.hidden = trees.length === 0;
  pane.replaceChildren(
    ...trees.map((text, index) => {
      const [figure, caption] = [document.createElement("figure"), document.createElement("figcaption")];
      caption.textContent = trees.length === 1 ? "Parse tree" : index === 0 ? "Ambiguous: one parse tree" : "and another";
      const svg = parseSvg(text);
      svg.style.width = `${svg.viewBox.baseVal.width}px`;
      svg.style.minWidth = `${svg.viewBox.baseVal.width * legibleScale}px`;
      figure.append(caption, svg);
      return figure;
    }),
  );
}
