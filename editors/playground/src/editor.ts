// The text editor.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import type { LSPClient } from "@codemirror/lsp-client";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { commandKeys } from "./commands";
import { colours, hints } from "./decorations";
import { hovers } from "./hover";
import { languageOf, type TextFile } from "./text-file";
import { theme } from "./theme";
import { typing } from "./typing";

let opened = 0;

/** In a shadow root CodeMirror needs no inline style sheet, which the page's policy forbids. */
export function createEditor(host: HTMLElement): EditorView {
  const root = host.attachShadow({ mode: "open" });
  return new EditorView({ parent: root, root });
}

/** Each text gets a URI of its own, so that a late answer about one is never taken for the next. */
export function stateFor(client: LSPClient, { name, text }: TextFile, listener: Extension): EditorState {
  const language = languageOf(name);
  return EditorState.create({
    doc: text,
    extensions: [
      client.plugin(`playground:/${++opened}.${language}`, language),
      EditorView.updateListener.of(({ docChanged }) => docChanged && client.sync()),
      listener,
      typing,
      keymap.of([...commandKeys, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      history(),
      lineNumbers(),
      EditorView.lineWrapping,
      drawSelection(),
      highlightActiveLine(),
      highlightSpecialChars(),
      placeholder("Type dfa, nfa, regex or grammar to begin."),
      hovers,
      colours,
      hints,
      theme,
      EditorView.contentAttributes.of({ "aria-label": `Text of ${name}` }),
    ],
  });
}
