// What can be done to the text at the cursor.

import { redo } from "@codemirror/commands";
import { nextDiagnostic } from "@codemirror/lint";
import { jumpToDefinition } from "@codemirror/lsp-client";
import { openSearchPanel } from "@codemirror/search";
import { closeHoverTooltips, type EditorView, type KeyBinding } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import { settings } from "./connection";
import { askForText, pick } from "./dialog";
import { applyEdits, applyWorkspaceEdit, spanOf } from "./edits";
import { explainAtCursor } from "./hover";
import { cursorOf, pluginOf, requestInSight } from "./requests";
import { closeSheet } from "./sheet";
import { showSteps } from "./steps";
import { attempt, mention } from "./toast";

/** The server would write these to files. */
const ownCommands: Partial<Record<string, (view: EditorView) => unknown>> = {
  "kleene.server.showSteps": showSteps,
  "kleene.server.showDiagram": closeSheet,
};

const commands: { label: string; key: string; run: (view: EditorView) => unknown }[] = [
  { label: "Fix or convert", key: "Mod-.", run: pickAction },
  { label: "Explain what is at the cursor", key: "F1", run: explainAtCursor },
  { label: "Rename", key: "F2", run: rename },
  { label: "Format", key: "Shift-Alt-f", run: format },
  { label: "Go to the definition", key: "F12", run: jumpToDefinition },
  { label: "Go to the next problem", key: "F8", run: nextDiagnostic },
  { label: "Find and replace", key: "Mod-f", run: openSearchPanel },
  { label: "Redo", key: "Mod-Shift-z", run: redo },
];

export const commandKeys: KeyBinding[] = [
  ...commands.map(({ key, run }) => ({ key, run: (view: EditorView) => attempt(() => run(view)) })),
  {
    key: "Escape",
    run(view) {
      view.dispatch({ effects: closeHoverTooltips });
      return false;
    },
  },
];

export async function pickCommand(view: EditorView): Promise<void> {
  const modifier = navigator.userAgent.includes("Mac") ? "Cmd" : "Ctrl";
  const spell = (key: string): string => key.replace(/.$/, (last) => last.toUpperCase()).replace("Mod", modifier).replaceAll("-", "+");
  const limit = { label: "Set the limit on states", detail: "kleene.maxStates", run: setLimit };
  const picked = await pick("Commands", [...commands.map((command) => ({ ...command, detail: spell(command.key) })), limit]);
  if (picked) {
    view.focus();
    await picked.run(view);
  }
}

export async function pickAction(view: EditorView): Promise<void> {
  const plugin = pluginOf(view);
  const { from, to } = view.state.selection.main;
  const actions = await requestInSight<lsp.CodeAction[] | null>(view, "textDocument/codeAction", {
    textDocument: { uri: plugin.uri },
    range: { start: plugin.toPosition(from), end: plugin.toPosition(to) },
    context: { diagnostics: [], triggerKind: 1 },
  });
  if (!actions?.length) {
    return mention("There is nothing to fix or convert here. Put the cursor on a problem or in a block.");
  }
  const choices = actions.map((action) => ({ ...action, label: action.title, detail: action.kind === "quickfix" ? "fix" : "" }));
  const { edit, command } = (await pick("Fix or convert", choices)) ?? {};
  view.focus();
  if (edit) {
    applyOrRefuse(view, edit);
  }
  if (command) {
    const own = ownCommands[command.command];
    await (own ? own(view) : requestInSight(view, "workspace/executeCommand", command));
  }
}

async function setLimit(view: EditorView): Promise<void> {
  const typed = await askForText("The most states to build unasked, until the page is reloaded");
  if (typed) {
    // The server says what is wrong with anything but a number.
    const kleene = { ...settings, maxStates: Number(typed.replace(/[,\s_]/g, "")) || typed };
    pluginOf(view).client.notification("workspace/didChangeConfiguration", { settings: { kleene } });
  }
}

async function rename(view: EditorView): Promise<void> {
  const place = cursorOf(view);
  const found = await requestInSight<lsp.Range | { range: lsp.Range; placeholder: string } | null>(view, "textDocument/prepareRename", place);
  if (!found) {
    return mention("Put the cursor on the name of a state, a nonterminal or a block to rename it.");
  }
  const { from, to } = spanOf(view.state.doc, "range" in found ? found.range : found);
  const newName = await askForText("New name", "range" in found ? found.placeholder : view.state.sliceDoc(from, to));
  if (newName !== undefined) {
    applyOrRefuse(view, (await requestInSight<lsp.WorkspaceEdit | null>(view, "textDocument/rename", { ...place, newName })) ?? {});
  }
}

async function format(view: EditorView): Promise<void> {
  const before = view.state.doc;
  const params = { textDocument: cursorOf(view).textDocument, options: { tabSize: 2, insertSpaces: true } };
  const edits = await requestInSight<lsp.TextEdit[] | null>(view, "textDocument/formatting", params);
  if (edits && view.state.doc === before) {
    applyEdits(view, edits);
  }
}

function applyOrRefuse(view: EditorView, edit: lsp.WorkspaceEdit): void {
  if (!applyWorkspaceEdit(pluginOf(view).client, edit)) {
    throw new Error("The text has changed in the meantime, so nothing was done. Try again.");
  }
}
