// A page of Markdown in the place of the diagram.

import { element, onClick } from "../../vscode/webview/dom";
import { htmlOf } from "./markdown";
import { type Offer, offerButton } from "./toast";

export function showSheet(title: string, markdown: string, offers: Offer[] = []): void {
  element("sheetTitle").textContent = title;
  element("sheetButtons").replaceChildren(...offers.map(offerButton));
  element("sheet").hidden = false;
  element("preview").inert = true;
  const page = element("sheetText");
  page.innerHTML = htmlOf(markdown);
  page.scrollTo(0, 0);
  page.focus();
}

export function closeSheet(): void {
  element("sheet").hidden = true;
  element("preview").inert = false;
}

export function startSheet(returnFocus: () => void): void {
  const close = (): void => {
    closeSheet();
    returnFocus();
  };
  onClick("closeSheet", close);
  element("sheet").addEventListener("keydown", ({ key }) => key === "Escape" && close());
}
