// The server's own requests, as docs/protocol.md describes them.

import { type Range, RequestType, type TextDocumentPositionParams } from "vscode-languageclient/node";
import type { Run } from "./preview/messages";

export interface Diagram {
  status: "ok";
  title: string;
  dot: string;
  alphabet: string[];
  states: { name: string; range: Range }[];
  current: number | null;
}

export interface NoDiagram {
  status: "broken" | "too-large" | "none";
  message: string;
}

export interface BlockText {
  text: string;
  block: string | null;
}

export interface Conversion {
  target: string;
  method: string | null;
  order?: string[];
}

export type Format = "svg" | "tikz" | "latex" | "markdown" | "mermaid" | "dot" | "jff" | "json";

/** A request about the block at a position, with the further parameters `Extra`. */
export type BlockRequest<Extra, Answer> = RequestType<TextDocumentPositionParams & Extra, Answer, void>;

export const diagramRequest: BlockRequest<object, Diagram | NoDiagram> = new RequestType("kleene/diagram");
export const runRequest: BlockRequest<{ word: string }, Run> = new RequestType("kleene/run");
export const exportRequest: BlockRequest<{ format: Format }, BlockText> = new RequestType("kleene/export");
export const conversionsRequest: BlockRequest<object, { choices: (Conversion & { title: string })[] }> =
  new RequestType("kleene/explain");
export const explainRequest: BlockRequest<Conversion & { format: "markdown" | "latex" }, BlockText> = new RequestType(
  "kleene/explain",
);
