// What a worker does, in Node and in a browser alike. It is sent the module first, and then orders.

import { Instance } from "./instance";

export type Input = WebAssembly.Module | string;

export type Report =
  | { is: "ready" }
  | { is: "done"; outcome: string; bytes: number }
  | { is: "died"; cause: "exhausted" | "panicked" | { notStarted: string }; details: string };

export function notStarted(error: unknown): Report {
  return { is: "died", cause: { notStarted: String(error) }, details: String(error) };
}

/** Gives the function that takes the worker's messages. */
export function work(report: (report: Report) => void): (input: Input) => void {
  let instance: Instance | undefined;
  return (input) => {
    if (typeof input !== "string") {
      const ready = (started: Instance): void => {
        instance = started;
        report({ is: "ready" });
      };
      Instance.of(input).then(ready, (error: unknown) => report(notStarted(error)));
    } else if (instance) {
      try {
        report({ is: "done", outcome: instance.call("work", input), bytes: instance.bytes });
      } catch (error) {
        const panic = instance.lastWords();
        report({ is: "died", cause: panic ? "panicked" : "exhausted", details: panic || String(error) });
      }
    }
  };
}
