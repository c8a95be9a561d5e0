// Which text is in the editor. Putting another there never loses the one before.

import type { LSPClient } from "@codemirror/lsp-client";
import { EditorView } from "@codemirror/view";
import { element } from "../../vscode/webview/dom";
import { type Choice, pick } from "./dialog";
import { allDrafts, allUnkept, type Draft, forget, isKept, keep, lastShown } from "./drafts";
import { stateFor } from "./editor";
import { blank, examples, firstExample, firstLineOf, isOwnWork } from "./examples";
import { showUnchecked } from "./problems";
import { closeSheet } from "./sheet";
import type { TextFile } from "./text-file";
import { tell, warn } from "./toast";

const keepAfterMilliseconds = 300;

export class Desk {
  private draft: Draft;
  private timer: number | undefined;
  private hasWarned = false;

  /** `onMove` is called when the text or the cursor is another. */
  constructor(
    private readonly view: EditorView,
    private readonly client: LSPClient,
    private readonly onMove: () => void,
  ) {
    this.draft = lastShown() ?? keep(firstExample);
    this.show(this.draft);
    addEventListener("pagehide", () => this.keepEdits());
    document.addEventListener("visibilitychange", () => this.keepEdits());
    addEventListener("beforeunload", (event) => {
      this.keepEdits();
      if (allUnkept().some(isOwnWork)) {
        event.preventDefault();
      }
    });
  }

  get file(): TextFile {
    return { name: this.draft.name, text: this.view.state.doc.toString() };
  }

  /** `remarks` are shown together with the offer of the earlier text. */
  open(file: TextFile, remarks: string[] = []): void {
    this.keepEdits();
    const earlier = this.draft;
    if (!isOwnWork(earlier)) {
      forget(earlier);
    }
    this.show(file);
    element("toasts").replaceChildren();
    if (isOwnWork(earlier) && earlier.key !== this.draft.key) {
      const back = { label: "Back to it", run: () => this.open(earlier) };
      tell([...remarks, `Your earlier text, “${earlier.name}”, is under My texts.`].join(" "), back);
    } else if (remarks.length > 0) {
      tell(remarks.join(" "));
    }
    this.view.focus();
  }

  async pickExample(): Promise<void> {
    const picked = await pick("Examples", examples.map((file) => ({ label: file.name, detail: firstLineOf(file), file })));
    if (picked) {
      this.open(picked.file);
    }
  }

  async pickDraft(): Promise<void> {
    this.keepEdits();
    const others = allDrafts().filter((draft) => draft.key !== this.draft.key && isOwnWork(draft));
    const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
    const picked = await pick<Choice & { run: () => unknown }>("My texts, kept in this browser", [
      ...others.map((draft) => ({
        label: draft.name,
        detail: `${when.format(draft.time)} · ${firstLineOf(draft)}`,
        run: () => this.open(draft),
      })),
      { label: "New text", run: () => this.open(blank) },
      { label: "Delete the open text…", run: () => this.discard() },
    ]);
    await picked?.run();
  }

  private async discard(): Promise<void> {
    const choices = [{ label: "Keep it", deletes: false }, { label: "Delete it", deletes: true }];
    if ((await pick(`Delete “${this.draft.name}” from this browser? That cannot be undone.`, choices))?.deletes) {
      forget(this.draft);
      this.show(blank);
    }
  }

  private show({ name, text }: TextFile): void {
    const listener = EditorView.updateListener.of(({ docChanged, selectionSet }) => {
      if (docChanged) {
        this.timer ??= setTimeout(() => this.keepEdits(), keepAfterMilliseconds);
      }
      if (docChanged || selectionSet) {
        this.onMove();
      }
    });
    this.view.setState(stateFor(this.client, { name, text }, listener));
    // The editor's text, since that has other line ends than a file from Windows.
    const file = { name, text: this.view.state.doc.toString() };
    this.draft = keep(file, allDrafts().find((draft) => draft.name === name && draft.text === file.text));
    element("name").textContent = name;
    document.title = `${name} · Kleene`;
    showUnchecked();
    closeSheet();
    this.onMove();
  }

  private keepEdits(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { file } = this;
    if (file.text === this.draft.text) {
      return;
    }
    this.draft = keep(file, this.draft);
    if (!isKept(this.draft) && !this.hasWarned) {
      warn("This browser's storage is full or switched off, so the text will be gone when the page closes. Save it as a file.");
    }
    this.hasWarned = !isKept(this.draft);
  }
}
