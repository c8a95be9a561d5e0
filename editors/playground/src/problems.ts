// Diagnostics, as marks in the text and as a list under it.

import { setDiagnostics } from "@codemirror/lint";
import type { LSPClient, LSPClientExtension } from "@codemirror/lsp-client";
import type { EditorView } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import { element } from "../../vscode/webview/dom";
import { make } from "./dom";
import { goTo, spanOf } from "./edits";

const severities = { 1: "error", 2: "warning", 3: "info", 4: "hint" } as const;
const signs = { error: "✗", warning: "⚠", info: "i" };
const mostListed = 50;

export const diagnostics: LSPClientExtension = {
  clientCapabilities: { textDocument: { publishDiagnostics: { versionSupport: true } } },
  notificationHandlers: { "textDocument/publishDiagnostics": receive },
};

let whyUnchecked = "Checking…";

export function showUnchecked(): void {
  element("problems").replaceChildren(make("p", {}, whyUnchecked));
}

export function reportNoServer(cause: string): void {
  whyUnchecked = `Kleene could not start, so the text is not checked. ${cause}`;
  showUnchecked();
}

function receive(client: LSPClient, { uri, version, diagnostics }: lsp.PublishDiagnosticsParams): boolean {
  const file = client.workspace.getFile(uri);
  const view = file && (version ?? file.version) === file.version ? file.getView() : null;
  if (view) {
    const marks = diagnostics.map(({ range, severity = 1, message }) => ({
      ...spanOf(view.state.doc, range),
      severity: severities[severity],
      message: textOf(message),
    }));
    view.dispatch(setDiagnostics(view.state, marks));
    list(view, diagnostics);
  }
  return true;
}

function textOf(message: string | lsp.MarkupContent): string {
  return typeof message === "string" ? message : message.value;
}

function list(view: EditorView, diagnostics: lsp.Diagnostic[]): void {
  const worstFirst = [...diagnostics].sort((a, b) => (a.severity ?? 1) - (b.severity ?? 1));
  const problems = worstFirst.flatMap(({ range, severity = 1, message }) =>
    severity === 4 ? [] : { start: range.start, kind: severities[severity], message: textOf(message) },
  );
  const rows: HTMLElement[] = problems.slice(0, mostListed).map(({ start, kind, message }) => {
    const sign = make("b", { className: kind, role: "img", ariaLabel: kind }, signs[kind]);
    return make("button", { onclick: () => goTo(view, start) }, sign, make("small", {}, `Line ${start.line + 1}`), message);
  });
  if (problems.length === 0) {
    rows.push(make("p", {}, "No problems"));
  } else if (problems.length > mostListed) {
    rows.push(make("p", {}, `and ${problems.length - mostListed} more`));
  }
  element("problems").replaceChildren(...rows);
}
