import type { TextFile } from "./text-file";

/** The build puts the files of examples/ here. */
declare const EXAMPLES: TextFile[];

export const examples = EXAMPLES;
export const blank: TextFile = { name: "untitled.fa", text: "" };
export const firstExample = examples.find(({ name }) => name === "ends-in-01.fa") ?? blank;

/** Whether anything would be lost with this text. */
export function isOwnWork({ text }: TextFile): boolean {
  return text.trim() !== "" && !examples.some((example) => example.text === text);
}

export function firstLineOf({ text }: TextFile): string {
  return /[^\s#].{0,120}/.exec(text)?.[0] ?? "";
}
