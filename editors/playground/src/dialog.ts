// Questions to the user. Each answer is undefined if they back out.

import { make } from "./dom";

export interface Choice {
  label: string;
  detail?: string;
}

export function pick<Item extends Choice>(title: string, items: Item[]): Promise<Item | undefined> {
  return question<Item>(title, (answer) => {
    const buttons = items.map((item) =>
      make("button", { onclick: () => answer(item) }, make("span", {}, item.label), " ", make("small", {}, item.detail ?? "")),
    );
    const onkeydown = (event: KeyboardEvent): void => {
      const now = buttons.findIndex((button) => button === event.target);
      const next = { ArrowDown: (now + 1) % buttons.length, ArrowUp: now - 1, Home: 0, End: -1 }[event.key];
      if (next !== undefined) {
        event.preventDefault();
        buttons.at(next)?.focus();
      }
    };
    return make("div", { className: "choices", onkeydown }, ...buttons);
  });
}

export function askForText(title: string, value = ""): Promise<string | undefined> {
  return question<string>(title, (answer) => {
    const input = make("input", { value, ariaLabel: title, spellcheck: false, autocapitalize: "off" });
    input.addEventListener("focus", () => input.select(), { once: true });
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      answer(input.value);
    };
    return make("form", { onsubmit }, input, make("button", { className: "primary" }, "OK"));
  });
}

export function isAsking(): boolean {
  return document.querySelector("dialog[open]") !== null;
}

function question<Answer>(title: string, body: (answer: (given: Answer) => void) => Node): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const dialog = make("dialog", { ariaLabel: title });
    const finish = (given?: Answer): void => {
      dialog.close();
      dialog.remove();
      resolve(given);
    };
    const cancel = make("button", { className: "cancel", ariaLabel: "Cancel", onclick: () => finish() }, "×");
    dialog.append(make("h2", {}, title), body(finish), cancel);
    dialog.addEventListener("close", () => finish());
    // A press on the backdrop has the dialog itself as its target.
    dialog.addEventListener("pointerdown", ({ target }) => target === dialog && finish());
    document.body.append(dialog);
    dialog.showModal();
  });
}
