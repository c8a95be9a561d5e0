// Works out what the preview should show. Nothing here knows VS Code.

import { type Ask, isOutdated, messageOf, type Picture } from "../protocol";
import type { RunOutcome, View } from "./messages";

/** The block to show. `file` tells documents apart. */
export interface Source {
  file: string;
  ask: Ask;
  /** Changes the picture before it is shown. */
  adapt?: (picture: Picture) => Picture;
}

const nothing: View = {
  identity: "",
  title: "",
  header: null,
  svg: null,
  notice: null,
  isBroken: false,
  isStale: false,
  isTooLarge: false,
  isMovable: false,
  isPlaced: false,
  alphabet: null,
  states: [],
  current: null,
  witnesses: [],
};

export class Presenter {
  view = nothing;
  private word: string | null = null;
  private first = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts the reasons to look again. Work that began under an earlier count is dropped. */
  private generation = 0;
  private isLooking = false;

  /** What `source` throws is shown in the place of a picture. */
  constructor(
    private readonly source: () => Source | Promise<Source>,
    private readonly show: (view: View) => void,
  ) {}

  dispose(): void {
    this.generation = NaN;
    clearTimeout(this.timer);
  }

  /** `first` is the move from which a long run is wanted. */
  setWord(word: string | null, first = 0): void {
    this.word = word;
    this.first = first;
    this.refresh();
  }

  refresh(): void {
    this.generation++;
    // The timer lets the language client send the edit first, and joins an edit with the cursor's move.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.update());
  }

  /** One look at a time, so that fast typing does not pile up slow layouts. */
  private async update(): Promise<void> {
    if (this.isLooking) {
      return;
    }
    this.isLooking = true;
    const generation = this.generation;
    const view = await this.look().catch((error: unknown) =>
      isOutdated(error) ? undefined : { ...nothing, notice: messageOf(error) },
    );
    this.isLooking = false;
    if (view && generation === this.generation) {
      this.show((this.view = view));
    } else if (!Number.isNaN(this.generation)) {
      this.refresh();
    }
  }

  private async look(): Promise<View> {
    const { file, ask, adapt } = await this.source();
    const answer = await ask("kleene/picture", {});
    const picture = adapt?.(answer) ?? answer;
    const identity = `${file} ${picture.header?.start.line ?? ""} ${picture.title}`;
    const last = this.view;
    if (picture.isBroken && !picture.svg && last.svg && last.identity === identity) {
      return { ...picture, identity, svg: last.svg, states: last.states, isMovable: false, isStale: true };
    }
    return { ...picture, identity, isStale: false, outcome: await this.run(ask, picture) };
  }

  private async run(ask: Ask, { alphabet, svg }: Picture): Promise<RunOutcome | undefined> {
    const word = this.word;
    if (word === null || !alphabet) {
      return undefined;
    }
    try {
      return { word, run: await ask("kleene/run", { word, trace: !svg, arrows: true, trees: true, playback: this.first }) };
    } catch (error) {
      return { word, refusal: messageOf(error) };
    }
  }
}
