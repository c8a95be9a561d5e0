import type { ButtonAction, FromPage, ToPage, View } from "../src/preview/messages";
import { Diagram } from "./diagram";
import { element, onClick, showMessage } from "./dom";
import { rasterize } from "./rasterize";
import { Stepper } from "./stepper";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const host = acquireVsCodeApi();
const diagram = new Diagram((state) => host.postMessage({ type: "goTo", state }));
const stepper = new Stepper(
  (word) => host.postMessage({ type: "word", word }),
  (states) => diagram.mark("active", states),
);

function show({ picture, notice, current, outcome }: View): void {
  document.body.classList.toggle("empty", !picture);
  document.body.classList.toggle("stale", Boolean(picture && notice));
  element("notice").hidden = !notice;
  element("showTable").hidden = !notice?.offerTable;
  showMessage(element("noticeText"), notice?.text ?? "");
  diagram.show(picture);
  diagram.mark("current", current === undefined ? [] : [current]);
  stepper.show(outcome, picture);
}

async function receive(message: ToPage): Promise<void> {
  if (message.type === "view") {
    show(message.view);
  } else {
    host.postMessage({ type: "png", base64: await rasterize(message.svg), block: message.block });
  }
}

for (const type of ["saveSvg", "savePng", "copyTikz", "showTable"] satisfies ButtonAction[]) {
  onClick(type, () => host.postMessage({ type }));
}
addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  receive(data).catch((error: unknown) => host.postMessage({ type: "failure", message: String(error) }));
});
host.postMessage({ type: "ready" });
