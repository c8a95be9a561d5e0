// Starts the server in a worker, and connects the language client to it.

import { LSPClient, type Transport } from "@codemirror/lsp-client";
import type * as lsp from "vscode-languageserver-protocol";
import { messageOf } from "../../vscode/src/protocol";
import { pick } from "./dialog";
import { applyWorkspaceEdit } from "./edits";
import { sanitize } from "./markdown";
import { diagnostics, reportNoServer } from "./problems";
import { tell, warn } from "./toast";

/** The longest that a timer can wait. Slow work is cancelled by the user, and not by a clock. */
const never = 2 ** 31 - 1;

export const settings = { actions: { menu: "short" } };

const clientCapabilities: lsp.ClientCapabilities = {
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor"] } } },
    rename: { prepareSupport: true },
  },
};

export function connect(): LSPClient {
  const client = new LSPClient({
    timeout: never,
    sanitizeHTML: sanitize,
    initializationOptions: settings,
    extensions: [{ clientCapabilities: { ...clientCapabilities } }, diagnostics],
    notificationHandlers: {
      "window/showMessage": (_, { type, message }: lsp.ShowMessageParams) => {
        (type <= 2 ? warn : tell)(message);
        return true;
      },
    },
  });
  try {
    client.connect(transport(new Worker("kleene-server.js"), client));
    client.initializing.catch((error: unknown) => reportNoServer((error as lsp.ResponseError).message));
  } catch (error) {
    reportNoServer(location.protocol === "file:" ? "The page must come from a web server, not from a file." : messageOf(error));
  }
  return client;
}

function transport(worker: Worker, client: LSPClient): Transport {
  // The client would refuse every request of the server, so these are answered before it sees them.
  const answers: Partial<Record<string, (params: never) => Promise<unknown>>> = {
    "workspace/applyEdit": ({ edit }: lsp.ApplyWorkspaceEditParams) =>
      Promise.resolve({ applied: applyWorkspaceEdit(client, edit) }),
    "window/showMessageRequest": async ({ message, actions = [] }: lsp.ShowMessageRequestParams) =>
      (await pick(message, actions.map((action) => ({ label: action.title, action }))))?.action ?? null,
  };
  const subscribers = new Set<(message: string) => void>();
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    reportNoServer(event.message ? event.message.replace(/^Uncaught (Error: )?/, "") : "kleene-server.js did not load.");
  });
  worker.addEventListener("message", ({ data }: MessageEvent<Partial<lsp.RequestMessage>>) => {
    const answer = answers[data.method ?? ""];
    if (answer) {
      void answer(data.params as never).then((result) => worker.postMessage({ jsonrpc: "2.0", id: data.id, result }));
    } else {
      subscribers.forEach((subscriber) => subscriber(JSON.stringify(data)));
    }
  });
  return {
    send: (message) => worker.postMessage(JSON.parse(message)),
    subscribe: (subscriber) => subscribers.add(subscriber),
    unsubscribe: (subscriber) => subscribers.delete(subscriber),
  };
}
