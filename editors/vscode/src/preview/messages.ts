// What the extension and the preview's page say to each other.

export interface Run {
  accepted: boolean;
  symbols: string[];
  /** The active states before the first symbol and after each one. */
  steps: number[][];
  /** Of a machine with outputs: all that it writes, and how many symbols of that there are at each step. */
  output?: string[];
  written?: number[];
}

export interface Picture {
  /** The same for two pictures of one block, so that the zoom survives an edit. */
  identity: string;
  title: string;
  svg: string;
  alphabet: string[];
  states: string[];
}

export interface Notice {
  text: string;
  offerTable: boolean;
}

export type RunOutcome = { word: string } & ({ run: Run } | { refusal: string });

/** All that the page shows, sent whole so that a run is never laid over another automaton's picture. */
export interface View {
  picture?: Picture;
  /** Beside a picture, a notice says why that picture is out of date. */
  notice?: Notice;
  current?: number;
  outcome?: RunOutcome;
}

export type ToPage = { type: "view"; view: View } | { type: "rasterize"; svg: string; block: string | null };

export type ButtonAction = "saveSvg" | "savePng" | "copyTikz" | "showTable";

export type FromPage =
  | { type: "ready" | ButtonAction }
  | { type: "word"; word: string | null }
  | { type: "goTo"; state: number }
  | { type: "png"; base64: string; block: string | null }
  | { type: "failure"; message: string };
