import { redo, undo } from "@codemirror/commands";
import { element, onClick } from "../../vscode/webview/dom";
import { pickAction, pickCommand } from "./commands";
import { connect } from "./connection";
import { Desk } from "./desk";
import { download } from "./download";
import { createEditor } from "./editor";
import { copyLink, pickExport } from "./exports";
import { importFile, onFileDropped } from "./import";
import { fileOf, fragmentOf } from "./link";
import { hostPreview } from "./preview";
import { blockAtCursor } from "./requests";
import { startSheet } from "./sheet";
import { showSteps } from "./steps";
import { stemOf } from "./text-file";
import { attempt } from "./toast";

const client = connect();
const view = createEditor(element("editor"));
const stem = (): string => stemOf(desk.file.name);
const desk: Desk = new Desk(view, client, hostPreview(view, stem));
const chooser = element("file") as HTMLInputElement;

async function openFiles(files: File[]): Promise<void> {
  for (const file of files) {
    const imported = await importFile(client, file);
    if (imported) {
      desk.open(imported, imported.warnings.map(({ message }) => message));
    }
  }
}

async function openLink(): Promise<void> {
  const fragment = location.hash;
  if (fragment) {
    // Else a reload would bring the link's text back in the place of the edited one.
    history.replaceState(null, "", location.pathname + location.search);
    desk.open(await fileOf(fragment));
  }
}

const buttons = {
  examples: () => desk.pickExample(),
  drafts: () => desk.pickDraft(),
  open: () => chooser.click(),
  save: () => download(desk.file.name, desk.file.text),
  export: () => pickExport(blockAtCursor(view), stem()),
  share: async () => copyLink(new URL(await fragmentOf(desk.file), location.href).href),
  actions: () => pickAction(view),
  showSteps: () => showSteps(view),
  undo: () => undo(view),
  more: () => pickCommand(view),
};
for (const [id, action] of Object.entries(buttons)) {
  onClick(id, () => attempt(action));
}

addEventListener("keydown", (event) => {
  // Undo works from the diagram too, where a state was just moved.
  const travel = event.composedPath()[0] instanceof HTMLInputElement ? undefined : () => (event.shiftKey ? redo : undo)(view);
  const action = { s: buttons.save, o: buttons.open, z: travel }[event.key.toLowerCase()];
  if (action && (event.ctrlKey || event.metaKey) && !event.altKey && !event.defaultPrevented) {
    event.preventDefault();
    attempt(action);
  }
});
chooser.addEventListener("change", () => {
  const files = [...(chooser.files ?? [])];
  chooser.value = "";
  attempt(() => openFiles(files));
});
onFileDropped((files) => attempt(() => openFiles(files)));
addEventListener("hashchange", () => attempt(openLink));
startSheet(() => view.focus());
attempt(openLink);
