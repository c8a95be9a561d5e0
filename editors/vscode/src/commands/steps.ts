import * as vscode from "vscode";
import { stateNames } from "../choices";
import type { Pages } from "../pages";
import type { Ask, Conversion } from "../protocol";
import { saveBeside } from "../save";
import type { Block } from "../server";

export async function showSteps({ ask }: Block, pages: Pages): Promise<void> {
  const conversion = await pickConversion(ask);
  if (conversion) {
    const { text, block } = await ask("kleene/explain", { ...conversion, format: "markdown" });
    await pages.show(block ? `Steps for ${block}` : "Steps", text);
  }
}

export async function exportSteps({ ask, uri }: Block): Promise<void> {
  const conversion = await pickConversion(ask);
  if (conversion) {
    const { text, block } = await ask("kleene/explain", { ...conversion, format: "latex" });
    await saveBeside(uri, { block, extension: "steps.tex", content: text });
  }
}

async function pickConversion(ask: Ask): Promise<Conversion | undefined> {
  const { choices = [] } = await ask("kleene/explain", {});
  if (choices.length === 0) {
    throw new Error("No conversion of this block has steps to show.");
  }
  const items = choices.map(({ title, ...conversion }) => ({ label: title, conversion }));
  const picked = await vscode.window.showQuickPick(items, { placeHolder: "Show the steps of" });
  if (picked?.conversion.method !== "elimination") {
    return picked?.conversion;
  }
  const order = await vscode.window.showInputBox({
    prompt: "The states in the order of their elimination, or nothing to let Kleene choose",
    placeHolder: "q1, q2",
  });
  return order === undefined ? undefined : { ...picked.conversion, order: stateNames(order) };
}
