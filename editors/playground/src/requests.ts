// Asking the server about the editor's text.

import { type LSPClient, LSPPlugin } from "@codemirror/lsp-client";
import type { EditorView } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import type { Ask } from "../../vscode/src/protocol";
import { isAsking } from "./dialog";
import { tell } from "./toast";

const noticeableMilliseconds = 700;

export function pluginOf(view: EditorView): LSPPlugin {
  const plugin = LSPPlugin.get(view);
  if (!plugin) {
    throw new Error("The editor has lost its language server. Reload the page.");
  }
  return plugin;
}

export function cursorOf(view: EditorView): lsp.TextDocumentPositionParams {
  const plugin = pluginOf(view);
  return { textDocument: { uri: plugin.uri }, position: plugin.toPosition(view.state.selection.main.head) };
}

/** Fails with a real Error, which has the server's code. */
export async function request<Answer>(client: LSPClient, method: string, params: object): Promise<Answer> {
  client.sync();
  try {
    return await client.request<object, Answer>(method, params);
  } catch (error) {
    const { code, message } = error as lsp.ResponseError;
    throw Object.assign(new Error(message), { code });
  }
}

/** For what the user waits for: if it takes long, they are told so and may cancel it. */
export async function requestInSight<Answer>(view: EditorView, method: string, params: object): Promise<Answer> {
  const { client } = pluginOf(view);
  let toast: HTMLElement | undefined;
  let timer: number | undefined;
  const cancelled = new Promise<never>((_, reject) => {
    const run = (): void => {
      client.cancelRequest(params);
      reject(new DOMException("Cancelled", "AbortError"));
    };
    timer = setInterval(() => {
      if (!isAsking()) {
        toast ??= tell("Working…", { label: "Cancel", run });
      }
    }, noticeableMilliseconds);
  });
  try {
    return await Promise.race([request<Answer>(client, method, params), cancelled]);
  } finally {
    clearInterval(timer);
    toast?.remove();
  }
}

/** Asks, in sight, about the block in which the cursor is now. */
export function blockAtCursor(view: EditorView): Ask {
  const place = cursorOf(view);
  return (method, extra) => requestInSight(view, method, { ...place, ...extra });
}
