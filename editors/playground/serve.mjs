// Serves a built site on loopback: node serve.mjs DIR

import { existsSync } from "node:fs";
import { join } from "node:path";
import { context } from "esbuild";

const [site] = process.argv.slice(2);
if (!site || !existsSync(join(site, "index.html"))) {
  console.error("Usage: node serve.mjs DIR, where DIR is a site that build.mjs has written.");
  process.exit(2);
}
// The browser keeps texts by origin, so esbuild's choice of the first free port from 8000 finds them again.
const { port } = await (await context({})).serve({ servedir: site, host: "127.0.0.1" });
console.log(`The playground is at http://127.0.0.1:${port}/`);
