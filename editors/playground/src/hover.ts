// Hovers, by the mouse and by a key.

import { activateHover, type EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import { make } from "./dom";
import { spanOf } from "./edits";
import { pluginOf, request } from "./requests";

/** The answer to the key, for the moment in which the editor takes it. */
let prepared: Tooltip[] | undefined;

async function tooltipsAt(view: EditorView, offset: number): Promise<Tooltip[]> {
  const plugin = pluginOf(view);
  const place = { textDocument: { uri: plugin.uri }, position: plugin.toPosition(offset) };
  const hover = await request<lsp.Hover | null>(plugin.client, "textDocument/hover", place);
  if (!hover) {
    return [];
  }
  const { from, to } = hover.range ? spanOf(view.state.doc, hover.range) : { from: offset, to: offset };
  const innerHTML = plugin.docToHTML(hover.contents as lsp.MarkupContent);
  const create = (): { dom: HTMLElement } => ({ dom: make("div", { className: "cm-lsp-hover-tooltip cm-lsp-documentation", innerHTML }) });
  return [{ pos: from, end: to, above: true, create }];
}

export const hovers = hoverTooltip((view, offset) => prepared ?? tooltipsAt(view, offset), { hideOnChange: true });

/** Asks first, since CodeMirror drops a hover that is on its way whenever anything changes, such as the inlay hints. */
export async function explainAtCursor(view: EditorView): Promise<void> {
  const { doc, selection } = view.state;
  const found = await tooltipsAt(view, selection.main.head);
  if (view.state.doc === doc && view.state.selection.eq(selection)) {
    prepared = found;
    activateHover(view, selection.main.head, 1);
    prepared = undefined;
  }
}
