import type { ButtonAction, FromPage, ToPage, View } from "../src/preview/messages";
import { Diagram } from "./diagram";
import { element, onClick } from "./dom";
import { rasterize } from "./rasterize";
import { Stepper } from "./stepper";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const host = acquireVsCodeApi();
const diagram = new Diagram(
  (state) => host.postMessage({ type: "goTo", state }),
  (move) => host.postMessage({ type: "move", move }),
);
const stepper = new Stepper(
  (word) => host.postMessage({ type: "word", word }),
  (states, arrows) => {
    diagram.mark("active", states);
    diagram.light(arrows);
  },
);

function show(view: View): void {
  const { svg, notice, current } = view;
  document.body.classList.toggle("empty", !view.title);
  document.body.classList.toggle("bare", !svg);
  document.body.classList.toggle("broken", view.isBroken);
  document.body.classList.toggle("stale", view.isStale);
  element("instead").hidden = Boolean(svg);
  element("reason").textContent = notice;
  element("showTable").hidden = !view.isTooLarge;
  element("release").hidden = !view.isPlaced;
  const lead = view.isStale ? "Last good picture. " : view.isBroken ? "Drawn as far as it can be read. " : "";
  element("notice").hidden = !svg || !notice || Boolean(view.outcome);
  element("notice").textContent = element("notice").title = svg && notice ? lead + notice : "";
  diagram.show(view);
  diagram.mark("current", current === null ? [] : [current]);
  stepper.show(view);
}

async function receive(message: ToPage): Promise<void> {
  if (message.type === "view") {
    show(message.view);
  } else {
    host.postMessage({ type: "png", base64: await rasterize(message.svg), block: message.block });
  }
}

for (const type of ["saveSvg", "savePng", "copyTikz", "showTable", "editAsText"] satisfies ButtonAction[]) {
  onClick(type, () => host.postMessage({ type }));
}
onClick("release", () => host.postMessage({ type: "move", move: {} }));
addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  receive(data).catch((error: unknown) => host.postMessage({ type: "failure", message: String(error) }));
});
host.postMessage({ type: "ready" });
