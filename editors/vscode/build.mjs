// `node build.mjs` bundles the extension, and `node build.mjs FOLDER` the scripts around the WebAssembly server.

import { build } from "esbuild";

const node = { platform: "node", target: "node20" };
const browser = { platform: "browser", target: "es2022" };
const host = { external: ["vscode"], format: "cjs" };

const extension = [
  { ...node, ...host, entryPoints: { extension: "src/hosts/desktop.ts" } },
  { ...browser, ...host, entryPoints: { web: "src/hosts/web.ts" } },
  { ...browser, entryPoints: ["main.ts", "style.css"].map((file) => ({ in: `webview/${file}`, out: "preview" })) },
];
const server = [
  { ...node, entryPoints: { "kleene-lsp": "src/wasm/node.ts" } },
  {
    ...browser,
    entryPoints: { "kleene-server": "src/wasm/browser-server.ts", "kleene-worker": "src/wasm/browser-worker.ts" },
  },
];

const [folder] = process.argv.slice(2);
const common = { bundle: true, minify: true, outdir: folder ?? "dist", logLevel: "warning" };
await Promise.all((folder ? server : extension).map((options) => build({ ...common, ...options })));
