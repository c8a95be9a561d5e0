import { make } from "./dom";

/** Some browsers start reading only after the user has chosen a place. */
const keptMilliseconds = 60_000;

export function download(name: string, content: BlobPart): void {
  // With a type of text, browsers would add .txt to the name.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), keptMilliseconds);
}
