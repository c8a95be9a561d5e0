// kleene-lsp.js: the server on standard input and output. Its threads run this file too.

import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { parentPort, Worker } from "node:worker_threads";
import { version } from "../../package.json";
import { Front, type Platform } from "./front";
import { notStarted, work } from "./worker";

const usage = `Usage: node kleene-lsp.js [--stdio] [--clientProcessId=ID] [--version]

Kleene's language server, on standard input and output. It needs kleene.wasm beside it.`;
/** How long a client that has stopped reading can delay the end of the process, in milliseconds. */
const lastWrite = 2000;

let pages: string | undefined;

/** Each page has a folder of its own, since an editor would go on showing an open file's old text. */
function write(name: string, text: string): ReturnType<Platform["write"]> {
  if (!pages || !fs.existsSync(pages)) {
    pages = fs.mkdtempSync(path.join(tmpdir(), "kleene-"));
  }
  const file = path.join(fs.mkdtempSync(path.join(pages, "steps-")), name);
  fs.writeFileSync(file, text);
  return { path: file, uri: pathToFileURL(file).href };
}

function exit(code: number): void {
  if (pages) {
    fs.rmSync(pages, { recursive: true, force: true });
  }
  process.stdout.write("", () => process.exit(code));
  setTimeout(() => process.exit(code), lastWrite);
}

function isAlive(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

async function serve(editor: number): Promise<void> {
  // A process that is not there from the start is ignored: the editor may be outside the server's container.
  const watch = (id: number): void => {
    if (id > 0 && isAlive(id)) {
      setInterval(() => isAlive(id) || front.end(), 1000);
    }
  };
  const front = await Front.start(await WebAssembly.compile(fs.readFileSync(path.join(__dirname, "kleene.wasm"))), {
    send: (message) => process.stdout.write(`Content-Length: ${Buffer.byteLength(message)}\r\n\r\n${message}`),
    log: (line) => console.error(line),
    startThread: (report) =>
      new Worker(__filename, { resourceLimits: { stackSizeMb: 16 } })
        .on("message", report)
        .on("error", (error) => report(notStarted(error))),
    write,
    watch,
    exit,
  });
  watch(editor);
  process.stdin.on("data", (bytes: Buffer) => front.receive(bytes)).on("end", () => front.end());
  process.stdout.on("error", () => front.end());
}

async function main(): Promise<void> {
  const flag = { type: "boolean" } as const;
  const { values } = parseArgs({
    options: { stdio: flag, version: flag, help: flag, clientProcessId: { type: "string" } },
  });
  if (values.version || values.help) {
    return console.log(values.help ? usage : `kleene ${version} (WebAssembly)`);
  }
  await serve(Number(values.clientProcessId));
}

if (parentPort) {
  const port = parentPort;
  port.on("message", work((report) => port.postMessage(report)));
} else {
  main().catch((error: unknown) => {
    console.error(`kleene-lsp: ${error instanceof Error ? error.message : String(error)}\n\n${usage}`);
    process.exitCode = 2;
  });
}
