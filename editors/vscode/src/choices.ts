// What the extension and the playground both let the user choose.

import type { Format } from "./protocol";

export const exportChoices: { format: Format; extension: string; label: string; description: string }[] = [
  { format: "svg", extension: "svg", label: "SVG", description: "the diagram as a picture" },
  { format: "tikz", extension: "tikz", label: "TikZ", description: "the diagram for LaTeX" },
  { format: "latex", extension: "tex", label: "LaTeX", description: "the five-tuple and the table" },
  { format: "markdown", extension: "md", label: "Markdown", description: "the five-tuple and the table" },
  { format: "mermaid", extension: "mmd", label: "Mermaid", description: "the diagram for a README or wiki" },
  { format: "dot", extension: "dot", label: "DOT", description: "the diagram for Graphviz" },
  { format: "jff", extension: "jff", label: "JFLAP", description: "a .jff file" },
  { format: "json", extension: "json", label: "JSON", description: "for your own programs" },
];

/** Reads an order of elimination. A comma inside braces, brackets or quotes is part of a name. */
export function stateNames(list: string): string[] {
  return [...list.matchAll(/"([^"]*)"|\{[^}]*\}|\[[^\]]*\]|[^\s,]+/g)].map(([whole, quoted]) => quoted ?? whole);
}
