// What the preview's page and its host say to each other.

import type { Move, Picture, Run } from "../protocol";

export type RunOutcome = { word: string } & ({ run: Run } | { refusal: string });

/** All that the page shows, sent whole so that a run is never laid over another automaton's picture. */
export interface View extends Picture {
  /** The same for two pictures of one block, so that the zoom survives an edit. */
  identity: string;
  /** The picture is the block's last good one. */
  isStale: boolean;
  outcome?: RunOutcome;
}

export type ToPage = { type: "view"; view: View } | { type: "rasterize"; svg: string; block: string | null };

export type ButtonAction = "saveSvg" | "savePng" | "copyTikz" | "showTable" | "editAsText";

export type FromPage =
  | { type: "ready" | ButtonAction }
  | { type: "word"; word: string | null; first?: number }
  | { type: "goTo"; state: number }
  | { type: "move"; move: Move }
  | { type: "png"; base64: string; block: string | null }
  | { type: "failure"; message: string };
