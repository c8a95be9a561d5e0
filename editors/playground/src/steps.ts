// The worked steps of a conversion.

import type { EditorView } from "@codemirror/view";
import { stateNames } from "../../vscode/src/choices";
import type { Ask, Conversion } from "../../vscode/src/protocol";
import { askForText, pick } from "./dialog";
import { download } from "./download";
import { blockAtCursor } from "./requests";
import { showSheet } from "./sheet";

export async function showSteps(view: EditorView): Promise<void> {
  const ask = blockAtCursor(view);
  const conversion = await pickConversion(ask);
  if (!conversion) {
    return;
  }
  const explained = view.state.doc;
  const { text, block } = await ask("kleene/explain", conversion);
  const stem = block ? `${block}.steps` : "steps";
  const saveLatex = async (): Promise<void> => {
    if (!view.state.doc.eq(explained)) {
      throw new Error("The text has changed since these steps were worked out. Show the steps again to save them as LaTeX.");
    }
    download(`${stem}.tex`, (await ask("kleene/explain", { ...conversion, format: "latex" })).text);
  };
  showSheet(block ? `Steps for ${block}` : "Steps", text, [
    { label: "Save Markdown", run: () => download(`${stem}.md`, text) },
    { label: "Save LaTeX", run: saveLatex },
  ]);
}

async function pickConversion(ask: Ask): Promise<Conversion | undefined> {
  const { choices } = await ask("kleene/explain", {});
  if (!choices?.length) {
    throw new Error("No conversion of the block at the cursor has steps to show.");
  }
  const picked = await pick("Show the steps of", choices.map(({ title, ...conversion }) => ({ label: title, conversion })));
  if (picked?.conversion.method !== "elimination") {
    return picked?.conversion;
  }
  const order = await askForText("The order in which to eliminate, such as q1, q2. Leave it empty to let Kleene choose.");
  return order === undefined ? undefined : { ...picked.conversion, order: stateNames(order) };
}
