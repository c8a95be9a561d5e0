// A static host for the built site. It serves under a sub-path and with gzip, as GitHub Pages does.

import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import * as path from "node:path";
import { gzipSync } from "node:zlib";
import { given } from "../browser";

const folder = "/course/kleene/";
const types: Partial<Record<string, string>> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Site {
  url: string;
  /** Every request that came, and the size of the compressed answer. */
  log: { path: string; bytes: number; isFound: boolean }[];
  stop(): void;
}

export async function serveSite(): Promise<Site> {
  const root = given("KLEENE_TEST_SITE");
  const files = new Map(fs.readdirSync(root).map((name) => [folder + name, gzipSync(fs.readFileSync(path.join(root, name)))]));
  const log: Site["log"] = [];
  const server = createServer(({ url = "", method }, response) => {
    const name = url === folder ? `${folder}index.html` : url;
    const body = method === "GET" ? files.get(name) : undefined;
    log.push({ path: url, bytes: body?.length ?? 0, isFound: Boolean(body) });
    const type = types[path.extname(name)] ?? "text/plain";
    const headers = { "content-type": type, "content-encoding": "gzip", "cache-control": "max-age=600" };
    response.writeHead(body ? 200 : 404, body && headers).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${folder}`,
    log,
    stop: () => server.close().closeAllConnections(),
  };
}
