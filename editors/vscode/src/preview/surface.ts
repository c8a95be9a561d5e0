import * as vscode from "vscode";
import { copyTikz, exportBlock } from "../commands/export";
import { reporting } from "../errors";
import type { Pages } from "../pages";
import { saveBeside } from "../save";
import type { Block, Server } from "../server";
import type { FromPage, ToPage } from "./messages";
import { pageHtml } from "./page";
import { Presenter, type Source } from "./presenter";

export interface Services {
  server: Server;
  pages: Pages;
  extension: vscode.Uri;
}

/** What differs between the live preview and the viewer of a JFLAP file. */
export interface Owner {
  kind: "live" | "imported";
  source(): Promise<Source & Block> | (Source & Block);
  /** Gets the messages that are not about words or exports. */
  receive(message: FromPage): unknown;
}

/** Fills a webview with the diagram page, and gives the presenter that keeps it current. */
export function present(services: Services, panel: vscode.WebviewPanel, owner: Owner): Presenter {
  const post = (message: ToPage): void => void panel.webview.postMessage(message);
  const presenter = new Presenter(
    () => owner.source(),
    (view) => post({ type: "view", view }),
  );

  async function receive(message: FromPage): Promise<unknown> {
    switch (message.type) {
      case "ready":
        return presenter.setWord(null);
      case "word":
        return presenter.setWord(message.word, message.first);
      case "failure":
        throw new Error(message.message);
      case "saveSvg":
        return exportBlock(await owner.source(), "svg");
      case "copyTikz":
        return copyTikz(await owner.source());
      case "showTable": {
        const { text, block } = await (await owner.source()).ask("kleene/export", { format: "markdown" });
        return services.pages.show(block ? `Table of ${block}` : "Table", text);
      }
      case "savePng": {
        // Only the page has a canvas to draw on. It answers with "png".
        const { text, block } = await (await owner.source()).ask("kleene/export", { format: "svg" });
        return post({ type: "rasterize", svg: text, block });
      }
      case "png": {
        const content = Uint8Array.from(atob(message.base64), (byte) => byte.charCodeAt(0));
        return saveBeside((await owner.source()).uri, { block: message.block, extension: "png", content });
      }
      default:
        return owner.receive(message);
    }
  }

  const assets = vscode.Uri.joinPath(services.extension, "dist");
  panel.webview.options = { enableScripts: true, localResourceRoots: [assets] };
  panel.webview.onDidReceiveMessage((message: FromPage) => reporting(() => receive(message)));
  panel.webview.html = pageHtml(panel.webview, assets, owner.kind);
  const restarts = services.server.onDidRestart(() => presenter.refresh());
  panel.onDidDispose(() => [presenter, restarts].forEach((part) => void part.dispose()));
  return presenter;
}
