// The one message at the foot of the page.

import { messageOf } from "../../vscode/src/protocol";
import { element } from "../../vscode/webview/dom";
import { make } from "./dom";

export interface Offer {
  label: string;
  run: () => unknown;
}

const briefMilliseconds = 5000;

export function offerButton({ label, run }: Offer): HTMLElement {
  return make("button", { onclick: () => attempt(run) }, label);
}

/** Shows a message until it is closed or the next one comes. */
export function tell(text: string, offer?: Offer): HTMLElement {
  const toast = make("div", { className: "toast" }, make("span", {}, text));
  const close = make("button", { ariaLabel: "Close the message" }, "×");
  for (const button of offer ? [offerButton(offer), close] : [close]) {
    button.addEventListener("click", () => toast.remove());
    toast.append(button);
  }
  element("toasts").replaceChildren(toast);
  return toast;
}

export function mention(text: string): void {
  const toast = tell(text);
  setTimeout(() => toast.remove(), briefMilliseconds);
}

export function warn(text: string): void {
  tell(text).classList.add("failure");
}

/** Runs something that the user asked for, and shows why if it fails. It gives what a key binding must. */
export function attempt(action: () => unknown): true {
  new Promise((resolve) => resolve(action())).catch((error: unknown) => {
    if (!(error instanceof DOMException && error.name === "AbortError")) {
      warn(messageOf(error));
    }
  });
  return true;
}
