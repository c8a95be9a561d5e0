// Shows a JFLAP file as its diagram.

import * as vscode from "vscode";
import { importJflap } from "../commands/create";
import type { Imported, Picture } from "../protocol";
import { present, type Services } from "./surface";

export function registerJflapViewer(services: Services): vscode.Disposable {
  const provider: vscode.CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    resolveCustomEditor: ({ uri }, panel) => view(services, uri, panel),
  };
  const options = { webviewOptions: { retainContextWhenHidden: true }, supportsMultipleEditorsPerDocument: true };
  return vscode.window.registerCustomEditorProvider("kleene.jflap", provider, options);
}

function view(services: Services, uri: vscode.Uri, panel: vscode.WebviewPanel): void {
  const { server } = services;
  let imported: Imported | undefined;
  const presenter = present(services, panel, {
    kind: "imported",
    async source() {
      const { text, warnings } = (imported ??= await server.import(uri, false));
      // The lines of a notice are those of a text that nobody sees here.
      const adapt = (picture: Picture): Picture => ({
        ...picture,
        notice: picture.notice?.replace(/^Line \d+: (.)/, (_, first: string) => first.toUpperCase()) ?? warnings[0]?.message ?? null,
        isMovable: false,
        isPlaced: false,
      });
      return { ...server.blockOfText(uri, text), file: uri.toString(), adapt };
    },
    receive: ({ type }) => type === "editAsText" && importJflap(server, uri),
  });
  // JFLAP may be open on the same file.
  const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(vscode.Uri.joinPath(uri, ".."), "*"));
  for (const event of [watcher.onDidChange, watcher.onDidCreate]) {
    event((changed) => {
      if (changed.path === uri.path) {
        imported = undefined;
        presenter.refresh();
      }
    });
  }
  panel.onDidDispose(() => void watcher.dispose());
}
