// Colours and inlay hints for the lines in sight, as the server gives them.

import { type Extension, type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, WidgetType } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import { make } from "./dom";
import { offsetOf } from "./edits";
import { pluginOf, request } from "./requests";

type Decorate<Answer> = (answer: Answer, text: Text, server: lsp.ServerCapabilities | null) => Range<Decoration>[];

class Hint extends WidgetType {
  constructor(private readonly label: string) {
    super();
  }

  override eq(other: Hint): boolean {
    return other.label === this.label;
  }

  toDOM(): HTMLElement {
    const hint = make("span", { className: "hint" });
    hint.dataset.label = this.label;
    return hint;
  }
}

const tokenMarks: Decorate<lsp.SemanticTokens> = ({ data }, text, server) => {
  const types = server?.semanticTokensProvider?.legend.tokenTypes ?? [];
  const marks = types.map((type) => Decoration.mark({ class: `token-${type}` }));
  const ranges: Range<Decoration>[] = [];
  let [line, character] = [0, 0];
  for (let index = 0; index < data.length; index += 5) {
    const [linesDown = 0, columnsOn = 0, length = 0, type = 0] = data.slice(index, index + 4);
    line += linesDown;
    character = linesDown === 0 ? character + columnsOn : columnsOn;
    const [from, to] = [offsetOf(text, { line, character }), offsetOf(text, { line, character: character + length })];
    if (marks[type] && from < to) {
      ranges.push(marks[type].range(from, to));
    }
  }
  return ranges;
};

const hintWidgets: Decorate<lsp.InlayHint[]> = (hints, text) =>
  hints.map(({ label, position }) => {
    const widget = new Hint(typeof label === "string" ? label : label.map(({ value }) => value).join(""));
    return Decoration.widget({ widget, side: 1 }).range(offsetOf(text, position));
  });

/** Asks `delay` milliseconds after a change, one request at a time. Until the answer the old ones move with the text. */
function fromServer<Answer>(method: string, delay: number, decorate: Decorate<Answer>): Extension {
  const replace = StateEffect.define<DecorationSet>();
  const shown = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) => effects.find((effect) => effect.is(replace))?.value ?? old.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  const asker = ViewPlugin.define((view) => {
    let timer: number | undefined;
    let isDestroyed = false;
    const schedule = (): void => void (timer ??= setTimeout(() => void ask(), delay));

    async function ask(): Promise<void> {
      const plugin = pluginOf(view);
      const [text, { from, to }] = [view.state.doc, view.viewport];
      const range = { start: plugin.toPosition(from), end: plugin.toPosition(to) };
      // Plain text is the right fallback, and a diagnostic gives the cause.
      const answer = await request<Answer | null>(plugin.client, method, { textDocument: { uri: plugin.uri }, range }).catch(() => null);
      timer = undefined;
      if (isDestroyed) {
        return;
      }
      if (text !== view.state.doc || from !== view.viewport.from || to !== view.viewport.to) {
        return schedule();
      }
      const ranges = answer ? decorate(answer, text, plugin.client.serverCapabilities) : [];
      view.dispatch({ effects: replace.of(Decoration.set(ranges, true)) });
    }

    schedule();
    return {
      update: ({ docChanged, viewportChanged }) => (docChanged || viewportChanged ? schedule() : undefined),
      destroy() {
        isDestroyed = true;
        clearTimeout(timer);
      },
    };
  });
  return [shown, asker];
}

export const colours = fromServer("textDocument/semanticTokens/range", 0, tokenMarks);
export const hints = fromServer("textDocument/inlayHint", 250, hintWidgets);
