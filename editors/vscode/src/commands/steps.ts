import * as vscode from "vscode";
import type { Pages } from "../pages";
import type { Place } from "../place";
import { type Conversion, conversionsRequest, explainRequest } from "../protocol";
import { saveBeside } from "../save";
import type { Server } from "../server";

export async function showSteps(server: Server, pages: Pages, place: Place): Promise<void> {
  const conversion = await pickConversion(server, place);
  if (conversion) {
    const { text, block } = await server.ask(explainRequest, place, { ...conversion, format: "markdown" });
    await pages.show(block ? `Steps for ${block}` : "Steps", text);
  }
}

export async function exportSteps(server: Server, place: Place): Promise<void> {
  const conversion = await pickConversion(server, place);
  if (conversion) {
    const { text, block } = await server.ask(explainRequest, place, { ...conversion, format: "latex" });
    await saveBeside(place.document, { block, extension: "steps.tex", content: text });
  }
}

async function pickConversion(server: Server, place: Place): Promise<Conversion | undefined> {
  const { choices } = await server.ask(conversionsRequest, place, {});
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
  // A comma inside braces, brackets or quotes is part of a state's name.
  const names = order?.match(/\{[^}]*\}|\[[^\]]*\]|"[^"]*"|[^\s,]+/g)?.map((name) => name.replace(/^"(.*)"$/, "$1"));
  return order === undefined ? undefined : { ...picked.conversion, order: names ?? [] };
}
