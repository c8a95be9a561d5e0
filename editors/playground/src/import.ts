// Reading a file that was dropped or chosen.

import type { LSPClient } from "@codemirror/lsp-client";
import type { Imported } from "../../vscode/src/protocol";
import { toBase64 } from "../../vscode/src/base64";
import { pick } from "./dialog";
import { request } from "./requests";
import { languageOf, stemOf, type TextFile } from "./text-file";

const mostMegabytes = 4;

/** Gives nothing if the user backs out. */
export async function importFile(client: LSPClient, file: File): Promise<(TextFile & Imported) | undefined> {
  const { name, size } = file;
  if (!/\.(fa|regex|jff|json)$/i.test(name)) {
    throw new Error(`“${name}” was not opened. The playground reads .fa, .regex, .jff and .json files.`);
  }
  if (size > mostMegabytes * 1e6) {
    throw new Error(`“${name}” was not opened, since it is larger than ${mostMegabytes} MB.`);
  }
  const base64 = toBase64(new Uint8Array(await file.arrayBuffer()));
  const read = (splitCommas: boolean): Promise<Imported> => request(client, "kleene/import", { name, base64, splitCommas });
  let imported = await read(false);
  if (imported.warnings.some(({ code }) => code === "comma-label")) {
    const reading = await pick("What does a label with commas, such as 0,1, mean?", [
      { label: "A list of symbols", detail: "0 or 1", isList: true },
      { label: "One word, as in JFLAP", detail: "0, then a comma, then 1", isList: false },
    ]);
    if (!reading) {
      return undefined;
    }
    imported = reading.isList ? await read(true) : imported;
  }
  return { ...imported, name: `${stemOf(name)}.${languageOf(name)}` };
}

export function onFileDropped(take: (files: File[]) => void): void {
  const listen = (type: "dragover" | "drop", act?: (files: File[]) => void): void => {
    const intercept = (event: DragEvent): void => {
      if (event.dataTransfer?.types.includes("Files")) {
        event.preventDefault();
        // The editor would paste the file into the text.
        event.stopPropagation();
        act?.([...event.dataTransfer.files]);
      }
    };
    addEventListener(type, intercept, { capture: true });
  };
  listen("dragover");
  listen("drop", take);
}
