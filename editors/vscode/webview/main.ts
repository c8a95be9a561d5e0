import type { FromPage, ToPage } from "../src/preview/messages";
import { startPreview } from "./start";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const host = acquireVsCodeApi();
const receive = startPreview(document.body, (message) => host.postMessage(message));
addEventListener("message", ({ data }: MessageEvent<ToPage>) => receive(data));
