// kleene-worker.js

import { type Input, work } from "./worker";

const take = work((report) => postMessage(report));
addEventListener("message", ({ data }: MessageEvent<Input>) => take(data));
