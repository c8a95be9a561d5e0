// Writes the static site: node build.mjs SERVER_DIR OUT_DIR

import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const read = (...path) => fs.readFileSync(resolve(here, ...path), "utf8");
const serverFiles = ["kleene-server.js", "kleene-worker.js", "kleene.wasm"];

function fail(message) {
  console.error(message);
  process.exit(2);
}

function examples() {
  const folder = resolve(here, "../../examples");
  const names = fs.readdirSync(folder).filter((name) => /\.(fa|regex)$/.test(name));
  return names.sort().map((name) => ({ name, text: read(folder, name) }));
}

function licences(inputs) {
  const packages = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const sections = [...packages].sort().map((folder) => {
    const { name, version } = JSON.parse(read(folder, "package.json"));
    const files = fs.readdirSync(resolve(here, folder)).filter((file) => /^licen[cs]e/i.test(file));
    if (files.length === 0) {
      fail(`${name} is bundled, but has no licence file.`);
    }
    return [`${name} ${version}`, ...files.map((file) => read(folder, file))].join("\n\n");
  });
  return [read(server, "licences.txt"), ...sections].join(`\n${"-".repeat(80)}\n\n`);
}

const [server, site] = process.argv.slice(2).map((path) => resolve(path));
if (!site) {
  fail("Usage: node build.mjs SERVER_DIR OUT_DIR");
}
for (const name of [...serverFiles, "licences.txt"].filter((name) => !fs.existsSync(join(server, name)))) {
  fail(`${server} has no ${name}. “cargo xtask playground” builds the server first.`);
}

const { metafile } = await build({
  absWorkingDir: here,
  entryPoints: [
    { in: "src/main.ts", out: "playground" },
    { in: "src/style.css", out: "playground" },
  ],
  outdir: site,
  bundle: true,
  minify: true,
  metafile: true,
  target: ["chrome111", "firefox115", "safari16.4"],
  define: { EXAMPLES: JSON.stringify(examples()) },
  logLevel: "warning",
});
for (const name of serverFiles) {
  fs.copyFileSync(join(server, name), join(site, name));
}
fs.copyFileSync(join(here, "src/index.html"), join(site, "index.html"));
fs.copyFileSync(join(here, "../vscode/media/file.svg"), join(site, "icon.svg"));
fs.writeFileSync(join(site, "licences.txt"), licences(Object.keys(metafile.inputs)));
