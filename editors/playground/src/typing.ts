// What happens as the user types: completion, brackets and indentation.

import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  type Completion,
  type CompletionSource,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import { insertNewlineAndIndent } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentService } from "@codemirror/language";
import { serverCompletionSource } from "@codemirror/lsp-client";
import { EditorState, type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { comments, indentationRules } from "../../vscode/language-configuration.json";

const [opensBlock, isHeader] = [indentationRules.increaseIndentPattern, indentationRules.decreaseIndentPattern].map(
  ({ pattern, flags }) => new RegExp(pattern, flags),
) as [RegExp, RegExp];

const indentation = indentService.of((context, position) => {
  const line = context.lineAt(position, 1);
  if (line.from === 0 || isHeader.test(line.text)) {
    return 0;
  }
  const above = context.lineAt(context.simulatedBreak ?? line.from - 1, -1);
  return opensBlock.test(above.text) ? context.unit : context.lineIndent(above.from, -1);
});

/** The server moves a header's snippet to the margin with a further edit, which the client drops. */
function atMargin(option: Completion): Completion {
  const { apply, type } = option;
  if (type !== "keyword" || typeof apply !== "function") {
    return option;
  }
  return {
    ...option,
    apply(view, completion, from, to) {
      const margin = view.state.doc.lineAt(from).from;
      const indent = view.state.sliceDoc(margin, from).trim() === "" ? from - margin : 0;
      view.dispatch({ changes: { from: margin, to: margin + indent } });
      apply(view, completion, from - indent, to - indent);
    },
  };
}

const completions: CompletionSource = async (context) => {
  const result = await serverCompletionSource(context);
  return result && { ...result, options: result.options.map(atMargin) };
};

/** Most lines end in a name, so Enter takes a completion only if the user has moved to it. */
function breakUnlessChosen(view: EditorView): boolean {
  return selectedCompletionIndex(view.state) === 0 && insertNewlineAndIndent(view);
}

const language = {
  commentTokens: { line: comments.lineComment },
  closeBrackets: { brackets: ["(", "[", "{", '"'] },
  // Only once the word has ended, since “checked” may be a state.
  indentOnInput: { test: (typed: string) => /^\s+\S+\s$/.test(typed) && isHeader.test(typed) },
};

export const typing: Extension = [
  EditorState.languageData.of(() => [language]),
  Prec.highest(keymap.of([{ key: "Enter", run: breakUnlessChosen }])),
  autocompletion({ override: [completions], icons: false }),
  // With no list open, Tab leaves the editor.
  keymap.of([{ key: "Tab", run: acceptCompletion }, ...closeBracketsKeymap]),
  closeBrackets(),
  bracketMatching(),
  indentation,
  indentOnInput(),
];
