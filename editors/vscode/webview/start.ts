import type { ButtonAction, FromPage, ToPage, View } from "../src/preview/messages";
import { Diagram } from "./diagram";
import { element, onClick } from "./dom";
import { rasterize } from "./rasterize";
import { Stepper } from "./stepper";

/** Brings the markup in `root` to life, and gives the function that takes the host's messages. */
export function startPreview(root: HTMLElement, post: (message: FromPage) => void): (message: ToPage) => void {
  root.classList.add("preview");
  const diagram = new Diagram(
    (state) => post({ type: "goTo", state }),
    (move) => post({ type: "move", move }),
  );
  const stepper = new Stepper(
    (word, first) => post({ type: "word", word, first }),
    (states, arrows) => {
      diagram.mark("active", states);
      diagram.light(arrows);
    },
  );

  async function receive(message: ToPage): Promise<void> {
    if (message.type === "view") {
      const { view } = message;
      showSurroundings(root, view);
      diagram.show(view);
      diagram.mark("current", view.current === null ? [] : [view.current]);
      stepper.show(view);
    } else {
      post({ type: "png", base64: await rasterize(message.svg), block: message.block });
    }
  }

  for (const type of ["saveSvg", "savePng", "copyTikz", "showTable", "editAsText"] satisfies ButtonAction[]) {
    onClick(type, () => post({ type }));
  }
  onClick("release", () => post({ type: "move", move: {} }));
  post({ type: "ready" });
  return (message) => void receive(message).catch((error: unknown) => post({ type: "failure", message: String(error) }));
}

function showSurroundings(root: HTMLElement, view: View): void {
  const { svg, notice } = view;
  root.classList.toggle("empty", !view.title);
  root.classList.toggle("bare", !svg);
  root.classList.toggle("broken", view.isBroken);
  root.classList.toggle("stale", view.isStale);
  element("instead").hidden = Boolean(svg);
  element("reason").textContent = notice;
  element("showTable").hidden = !view.isTooLarge;
  element("release").hidden = !view.isPlaced;
  const lead = view.isStale ? "Last good picture. " : view.isBroken ? "Drawn as far as it can be read. " : "";
  element("notice").hidden = !svg || !notice || Boolean(view.outcome);
  element("notice").textContent = element("notice").title = svg && notice ? lead + notice : "";
}
