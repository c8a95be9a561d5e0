// Runs Graphviz on a thread of its own, because a dense graph can take minutes.

import { parentPort } from "node:worker_threads";
import { instance } from "@viz-js/viz";

void instance().then((viz) => {
  parentPort?.on("message", (dot: string) => parentPort?.postMessage(viz.renderString(dot, { format: "svg" })));
});
