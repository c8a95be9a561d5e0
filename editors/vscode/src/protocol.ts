// The server's own requests, as docs/protocol.md describes them. Nothing here knows VS Code.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Picture {
  title: string;
  header: Range | null;
  svg: string | null;
  /** Why there is no picture, or why it shows only a part. */
  notice: string | null;
  isBroken: boolean;
  isTooLarge: boolean;
  isMovable: boolean;
  isPlaced: boolean;
  /** Only a block that can run words has one. */
  alphabet: string[] | null;
  states: { name: string; range: Range }[];
  current: number | null;
  witnesses: { word: string; message: string }[];
}

/** The part of a stack or tape that is near its head. */
export interface Strip {
  cells: string[];
  head: number;
  /** How many cells are left out on each side. */
  hidden: [number, number];
}

export interface Configuration {
  state: number;
  previous: number | null;
  /** How many symbols of the word are read, unless it is on a tape. */
  read: number | null;
  stack: Strip | null;
  tapes: Strip[];
}

/** A window on the run of a machine with a stack or tapes. */
export interface Playback {
  moves: number;
  first: number;
  configurations: Configuration[];
  ending: string;
}

export interface Run {
  accepted: boolean;
  /** Absent if the setting names an older program. */
  verdict?: "accepted" | "rejected" | "loops" | "undecided";
  symbols: string[];
  /** The active states before the first symbol and after each one. */
  steps: number[][];
  /** The source and target of each arrow that led to them. */
  arrows: [number, number][][];
  trace?: string;
  /** Of a machine with outputs: all that it writes, and how many symbols of that there are at each step. */
  output?: string[];
  written?: number[];
  playback?: Playback;
  /** Of a grammar, as SVG. */
  trees?: string[];
  /** Why there is none for a word that the grammar derives. */
  treeNotice?: string;
}

export interface BlockText {
  text: string;
  block: string | null;
}

export interface Conversion {
  target: string;
  method: string | null;
  order?: string[];
  word?: string;
}

export type Format = "svg" | "tikz" | "latex" | "markdown" | "mermaid" | "dot" | "jff" | "json";

/** Without a state, the places of all are given up. */
export interface Move {
  state?: string;
  by?: [number, number];
}

/** Each request about a block, with its further parameters and its answer. */
export interface BlockRequests {
  "kleene/picture": [object, Picture];
  "kleene/run": [{ word: string; trace: boolean; arrows: true; trees: true; playback: number }, Run];
  "kleene/move": [Move, { range: Range; newText: string }[]];
  "kleene/export": [{ format: Format }, BlockText];
  "kleene/explain": [
    Partial<Conversion> & { format?: "markdown" | "latex" },
    BlockText & { choices?: (Conversion & { title: string })[] },
  ];
}

/** Asks about one block. */
export type Ask = <Method extends keyof BlockRequests>(
  method: Method,
  extra: BlockRequests[Method][0],
) => Promise<BlockRequests[Method][1]>;

export interface FencePicture {
  line: number;
  title: string;
  svg: string | null;
  notice: string | null;
}

export interface Imported {
  text: string;
  warnings: { code: string; message: string }[];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Whether a request failed only because the text changed under it. */
export function isOutdated(error: unknown): boolean {
  return error instanceof Error && "code" in error && error.code === -32801;
}
