// Hosts the extension's diagram and stepper.

import type { EditorView } from "@codemirror/view";
import { markup } from "../../vscode/src/preview/markup";
import type { FromPage } from "../../vscode/src/preview/messages";
import { Presenter, type Source } from "../../vscode/src/preview/presenter";
import type { Move } from "../../vscode/src/protocol";
import { element } from "../../vscode/webview/dom";
import { startPreview } from "../../vscode/webview/start";
import { fromBase64 } from "../../vscode/src/base64";
import { download } from "./download";
import { applyEdits, goTo } from "./edits";
import { copyTikz, saveExport } from "./exports";
import { blockAtCursor, cursorOf, pluginOf, request } from "./requests";
import { showSheet } from "./sheet";
import { attempt } from "./toast";

/** Gives the function that makes the preview look at the cursor again. `stem` names the export of a nameless block. */
export function hostPreview(view: EditorView, stem: () => string): () => void {
  const presenter = new Presenter(source, (shown) => post({ type: "view", view: shown }));
  /** Each move starts from the text that the one before has left. */
  let moves: Promise<unknown> = Promise.resolve();

  function source(): Source {
    const { client, uri } = pluginOf(view);
    const place = cursorOf(view);
    return { file: uri, ask: (method, extra) => request(client, method, { ...place, ...extra }) };
  }

  async function move(how: Move): Promise<void> {
    const before = view.state.doc;
    const edits = await blockAtCursor(view)("kleene/move", how);
    if (view.state.doc === before) {
      applyEdits(view, edits);
    }
  }

  async function receive(message: FromPage): Promise<unknown> {
    switch (message.type) {
      case "word":
        return presenter.setWord(message.word, message.first);
      case "goTo": {
        const state = presenter.view.states[message.state];
        return state && goTo(view, state.range.start);
      }
      case "move": {
        const moved = moves.then(() => move(message.move));
        moves = moved.catch(() => undefined).then(() => presenter.refresh());
        return moved;
      }
      case "saveSvg":
        return saveExport(blockAtCursor(view), "svg", stem());
      case "copyTikz":
        return copyTikz(blockAtCursor(view), stem());
      case "showTable":
        return showSheet("Table", (await blockAtCursor(view)("kleene/export", { format: "markdown" })).text);
      case "savePng": {
        const { text: svg, block } = await blockAtCursor(view)("kleene/export", { format: "svg" });
        return post({ type: "rasterize", svg, block });
      }
      case "png":
        return download(`${message.block ?? stem()}.png`, fromBase64(message.base64));
      case "failure":
        throw new Error(message.message);
      case "ready":
      case "editAsText":
        return undefined;
    }
  }

  element("preview").innerHTML = markup;
  const post = startPreview(element("preview"), (message) => attempt(() => receive(message)));
  return () => presenter.refresh();
}
