import * as vscode from "vscode";
import { copyTikz, exportBlock, exported } from "../commands/export";
import { reporting } from "../errors";
import type { Pages } from "../pages";
import { currentCursor, type Place } from "../place";
import { saveBeside } from "../save";
import type { Server } from "../server";
import { Follower } from "./follower";
import type { FromPage, ToPage } from "./messages";
import { pageHtml } from "./page";

const viewType = "kleene.preview";

interface Services {
  server: Server;
  pages: Pages;
  extension: vscode.Uri;
}

/** The one diagram panel of a window. */
export class Preview {
  private static shown: Preview | undefined;
  private readonly follower: Follower;

  static open(services: Services, place: Place): void {
    if (Preview.shown) {
      Preview.shown.follower.follow(place);
      Preview.shown.panel.reveal(undefined, true);
      return;
    }
    const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel(viewType, "Diagram", beside, { retainContextWhenHidden: true });
    Preview.shown = new Preview(services, panel, place);
  }

  static restoreAfterReload(services: Services): vscode.Disposable {
    return vscode.window.registerWebviewPanelSerializer(viewType, {
      deserializeWebviewPanel(panel) {
        Preview.shown?.panel.dispose();
        Preview.shown = new Preview(services, panel, currentCursor());
        return Promise.resolve();
      },
    });
  }

  static focusedBlock(): Place | undefined {
    return Preview.shown?.panel.active ? Preview.shown.follower.block : undefined;
  }

  private constructor(
    private readonly services: Services,
    private readonly panel: vscode.WebviewPanel,
    place: Place | undefined,
  ) {
    const assets = vscode.Uri.joinPath(services.extension, "dist");
    this.follower = new Follower(services.server, place, (view) => this.post({ type: "view", view }));
    panel.iconPath = vscode.Uri.joinPath(services.extension, "media", "file.svg");
    panel.webview.options = { enableScripts: true, localResourceRoots: [assets] };
    panel.webview.onDidReceiveMessage((message: FromPage) => reporting(() => this.receive(message)));
    panel.webview.html = pageHtml(panel.webview, assets);
    panel.onDidDispose(() => {
      this.follower.dispose();
      Preview.shown = undefined;
    });
  }

  private post(message: ToPage): void {
    void this.panel.webview.postMessage(message);
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.type) {
      case "ready":
        return this.follower.setWord(null);
      case "word":
        return this.follower.setWord(message.word);
      case "goTo":
        return goTo(this.follower.placeOfState(message.state));
      case "failure":
        throw new Error(message.message);
      default:
        return this.follower.block && this.export(message, this.follower.block);
    }
  }

  private async export(message: FromPage, place: Place): Promise<void> {
    const { server, pages } = this.services;
    switch (message.type) {
      case "saveSvg":
        return exportBlock(server, place, "svg");
      case "copyTikz":
        return copyTikz(server, place);
      case "showTable": {
        const { text, block } = await exported(server, place, "markdown");
        return pages.show(block ? `Table of ${block}` : "Table", text);
      }
      case "savePng": {
        // Only the page has a canvas to draw on. It answers with "png".
        const { text, block } = await exported(server, place, "svg");
        return this.post({ type: "rasterize", svg: text, block });
      }
      case "png": {
        const content = Buffer.from(message.base64, "base64");
        return saveBeside(place.document, { block: message.block, extension: "png", content });
      }
    }
  }
}

async function goTo(place: Place | undefined): Promise<void> {
  if (place) {
    const { document, position } = place;
    const editor = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
    await vscode.window.showTextDocument(document, {
      viewColumn: editor?.viewColumn ?? vscode.ViewColumn.One,
      selection: new vscode.Range(position, position),
    });
  }
}
