import * as vscode from "vscode";
import { currentCursor, cursorOf, type Place, positionOf, reveal } from "../place";
import type { Move } from "../protocol";
import type { Block } from "../server";
import type { FromPage } from "./messages";
import type { Presenter, Source } from "./presenter";
import { present, type Services } from "./surface";

const viewType = "kleene.preview";

/** The one diagram panel of a window, which follows the cursor and the typing. */
export class Preview {
  private static shown: Preview | undefined;
  private readonly presenter: Presenter;
  /** Each move starts from the text that the one before has left. */
  private moves: Promise<unknown> = Promise.resolve();

  static open(services: Services, place: Place): void {
    if (Preview.shown) {
      Preview.shown.follow(place);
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
    return Preview.shown?.panel.active ? Preview.shown.cursor : undefined;
  }

  private constructor(
    private readonly services: Services,
    private readonly panel: vscode.WebviewPanel,
    private cursor: Place | undefined,
  ) {
    panel.iconPath = vscode.Uri.joinPath(services.extension, "media", "file.svg");
    this.presenter = present(services, panel, {
      kind: "live",
      source: () => this.source(),
      receive: (message) => this.receive(message),
    });
    const subscriptions = vscode.Disposable.from(
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(cursorOf(editor))),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        const active = vscode.window.activeTextEditor;
        if (active ? textEditor === active : textEditor.document === this.cursor?.document) {
          this.follow(cursorOf(textEditor));
        }
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.cursor?.document && contentChanges.length > 0) {
          this.presenter.refresh();
        }
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document === this.cursor?.document) {
          this.cursor = undefined;
          this.presenter.refresh();
        }
      }),
    );
    panel.onDidDispose(() => {
      subscriptions.dispose();
      Preview.shown = undefined;
    });
  }

  private follow(cursor: Place | undefined): void {
    if (cursor) {
      this.cursor = cursor;
      this.presenter.refresh();
    }
  }

  private source(): Source & Block {
    if (!this.cursor) {
      throw new Error("Open a .fa or .regex file to see its diagram.");
    }
    return { ...this.services.server.blockAt(this.cursor), file: this.cursor.document.uri.toString() };
  }

  private async receive(message: FromPage): Promise<void> {
    const place = this.cursor;
    if (place && message.type === "goTo") {
      const range = this.presenter.view.states[message.state]?.range;
      await (range && reveal({ ...place, position: positionOf(range.start) }));
    } else if (place && message.type === "move") {
      const moved = this.moves.then(() => this.move(place, message.move));
      this.moves = moved.catch(() => undefined).then(() => this.presenter.refresh());
      await moved;
    }
  }

  private async move(place: Place, move: Move): Promise<void> {
    const edit = new vscode.WorkspaceEdit();
    for (const { range, newText } of await this.services.server.blockAt(place).ask("kleene/move", move)) {
      edit.replace(place.document.uri, new vscode.Range(positionOf(range.start), positionOf(range.end)), newText);
    }
    if (!(await vscode.workspace.applyEdit(edit))) {
      throw new Error("The layout could not be written, since this file cannot be edited.");
    }
  }
}
