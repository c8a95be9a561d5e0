// The texts that this browser keeps, each under its own key, so that two tabs never write over each other.

import type { TextFile } from "./text-file";

export interface Draft extends TextFile {
  key: string;
  /** When it was last opened or changed. */
  time: number;
}

const prefix = "kleene.draft.";
const shownKey = "kleene.shown";
/** What the browser refused to keep lasts as long as the page. */
const unkept = new Map<string, Draft>();

/** Storage throws where it is switched off or full. */
function ifPossible<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function stored(key: string): Draft | undefined {
  const { name, text, time } = ifPossible(() => JSON.parse(localStorage.getItem(key) ?? "") as Partial<Draft> | null) ?? {};
  return typeof name === "string" && typeof text === "string" && typeof time === "number" ? { key, name, text, time } : undefined;
}

/** The latest comes first. */
export function allDrafts(): Draft[] {
  const keys = ifPossible(() => Object.keys(localStorage))?.filter((key) => key.startsWith(prefix) && !unkept.has(key)) ?? [];
  return [...unkept.values(), ...keys.flatMap((key) => stored(key) ?? [])].sort((a, b) => b.time - a.time);
}

/** What this tab showed before a reload, or else the latest. */
export function lastShown(): Draft | undefined {
  return stored(ifPossible(() => sessionStorage.getItem(shownKey)) ?? "") ?? allDrafts()[0];
}

/** Writes `file` over `earlier`, unless another tab has changed that since. */
export function keep({ name, text }: TextFile, earlier?: Draft): Draft {
  const isOurs = earlier && (unkept.has(earlier.key) || (stored(earlier.key) ?? earlier).text === earlier.text);
  const key = isOurs ? earlier.key : prefix + crypto.getRandomValues(new Uint32Array(2)).join("-");
  const draft = { key, name, text, time: Date.now() };
  unkept.set(key, draft);
  ifPossible(() => {
    localStorage.setItem(key, JSON.stringify({ name, text, time: draft.time }));
    unkept.delete(key);
    sessionStorage.setItem(shownKey, key);
  });
  return draft;
}

export function isKept({ key }: Draft): boolean {
  return !unkept.has(key);
}

export function allUnkept(): Draft[] {
  return [...unkept.values()];
}

/** Spares a draft that another tab has changed since. */
export function forget({ key, text }: Draft): void {
  if (unkept.delete(key) || stored(key)?.text === text) {
    ifPossible(() => localStorage.removeItem(key));
  }
}
