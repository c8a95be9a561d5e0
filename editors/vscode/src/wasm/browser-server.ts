// kleene-server.js: a web worker that is a whole server. It finds the other two files beside itself.

import { type Connection, serve } from "./browser";

async function start(): Promise<Connection> {
  const response = await fetch("kleene.wasm");
  if (!response.ok) {
    throw new Error(`kleene.wasm did not load: HTTP ${response.status}`);
  }
  // Not as a stream, which fails where a host gives the file the wrong media type.
  const module = await WebAssembly.compile(await response.arrayBuffer());
  return serve(module, "kleene-worker.js", (message) => postMessage(message));
}

const started = start();
// The page hears of an error that is reported, but not of a rejected promise.
started.catch(reportError);
addEventListener("message", ({ data }: MessageEvent<unknown>) => {
  started.then((server) => server.send(data), () => undefined).catch(reportError);
});
