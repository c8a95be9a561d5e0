import * as vscode from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import { messageOf } from "../errors";
import { Layout } from "../layout";
import { cursorOf, type Place, shifted } from "../place";
import { type Diagram, diagramRequest, runRequest } from "../protocol";
import type { Server } from "../server";
import type { Picture, RunOutcome, View } from "./messages";

/** The last good picture, with offsets that are kept in step with the edits made since. */
interface Drawn {
  document: vscode.TextDocument;
  picture: Picture;
  blockOffset: number;
  stateOffsets: number[];
}

/** Follows the cursor and the typing, and works out what the preview should show. */
export class Follower {
  private readonly layout = new Layout();
  private readonly subscriptions: { dispose(): unknown }[];
  private drawn: Drawn | undefined;
  private word: string | null = null;
  private timer: NodeJS.Timeout | undefined;
  /** Counts the reasons to look again. Work that began under an earlier count is dropped. */
  private generation = 0;

  constructor(
    private readonly server: Server,
    private cursor: Place | undefined,
    private readonly show: (view: View) => void,
  ) {
    this.subscriptions = [
      this.layout,
      server.onDidRestart(() => this.refresh()),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(cursorOf(editor))),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === vscode.window.activeTextEditor) {
          this.follow(cursorOf(textEditor));
        }
      }),
      vscode.workspace.onDidChangeTextDocument((event) => this.edited(event)),
      vscode.workspace.onDidCloseTextDocument((document) => this.closed(document)),
    ];
  }

  dispose(): void {
    this.generation++;
    clearTimeout(this.timer);
    this.subscriptions.forEach((subscription) => subscription.dispose());
  }

  /** The block in the picture, or without a picture the one at the cursor. */
  get block(): Place | undefined {
    return this.drawn ? this.placeAt(this.drawn.blockOffset) : this.cursor;
  }

  placeOfState(state: number): Place | undefined {
    return this.placeAt(this.drawn?.stateOffsets[state]);
  }

  follow(cursor: Place | undefined): void {
    if (cursor) {
      this.cursor = cursor;
      this.refresh();
    }
  }

  setWord(word: string | null): void {
    this.word = word;
    this.refresh();
  }

  refresh(): void {
    const generation = ++this.generation;
    // The timer lets the language client send the edit first, and joins an edit with the cursor's move.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.update(() => generation === this.generation));
  }

  private placeAt(offset: number | undefined): Place | undefined {
    const document = this.drawn?.document;
    return document && offset !== undefined ? { document, position: document.positionAt(offset) } : undefined;
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document === this.drawn?.document) {
      this.drawn.blockOffset = shifted(this.drawn.blockOffset, contentChanges);
      this.drawn.stateOffsets = this.drawn.stateOffsets.map((offset) => shifted(offset, contentChanges));
    }
    if (document === this.cursor?.document && contentChanges.length > 0) {
      this.refresh();
    }
  }

  private closed(document: vscode.TextDocument): void {
    if (document === this.cursor?.document) {
      this.cursor = undefined;
      this.refresh();
    }
  }

  private async update(isCurrent: () => boolean): Promise<void> {
    try {
      const view = await this.look(isCurrent);
      if (view && isCurrent()) {
        this.show(view);
      }
    } catch (error) {
      if (!isCurrent()) {
        return;
      }
      if (error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified) {
        this.refresh();
      } else {
        this.show(this.withoutPicture(messageOf(error), !(error instanceof ResponseError)));
      }
    }
  }

  private async look(isCurrent: () => boolean): Promise<View | undefined> {
    const place = this.cursor;
    if (!place) {
      return this.withoutPicture("Open a .fa or .regex file to see its diagram.", false);
    }
    const answer = await this.server.ask(diagramRequest, place, {});
    if (!isCurrent()) {
      return undefined;
    }
    if (answer.status === "ok") {
      return this.draw(place, answer, isCurrent);
    }
    return answer.status === "broken" && this.drawn?.document === place.document
      ? { picture: this.drawn.picture, notice: { text: answer.message, offerTable: false } }
      : this.withoutPicture(answer.message, answer.status === "too-large");
  }

  private withoutPicture(text: string, offerTable: boolean): View {
    this.drawn = undefined;
    return { notice: { text, offerTable } };
  }

  private async draw(place: Place, diagram: Diagram, isCurrent: () => boolean): Promise<View | undefined> {
    const [svg, outcome] = await Promise.all([this.layout.render(diagram.dot), this.runWord(place)]);
    if (!isCurrent()) {
      return undefined;
    }
    const { document, position } = place;
    const { title, alphabet, states, current } = diagram;
    const identity = `${document.uri.toString()} ${title}`;
    const picture = { identity, title, svg, alphabet, states: states.map(({ name }) => name) };
    const stateOffsets = states.map(({ range: { start } }) =>
      document.offsetAt(new vscode.Position(start.line, start.character)),
    );
    this.drawn = { document, picture, stateOffsets, blockOffset: document.offsetAt(position) };
    return { picture, outcome, current: current ?? undefined };
  }

  private async runWord(place: Place): Promise<RunOutcome | undefined> {
    const word = this.word;
    if (word === null) {
      return undefined;
    }
    try {
      return { word, run: await this.server.ask(runRequest, place, { word }) };
    } catch (error) {
      return { word, refusal: messageOf(error) };
    }
  }
}
