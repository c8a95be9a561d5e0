// The server in a browser, where messages are objects and not bytes.

import { Front } from "./front";
import { notStarted, type Report } from "./worker";

export interface Connection {
  send(message: unknown): void;
  end(): void;
}

export async function serve(
  module: WebAssembly.Module,
  workerScript: string,
  receive: (message: unknown) => void,
): Promise<Connection> {
  const front = await Front.start(module, {
    send: (message) => receive(JSON.parse(message)),
    log: (line) => console.warn(line),
    startThread: (report) => {
      const worker = new Worker(workerScript);
      worker.onmessage = ({ data }: MessageEvent<Report>) => report(data);
      worker.onerror = ({ message }: Partial<ErrorEvent>) => report(notStarted(message ?? "its script did not load"));
      return worker;
    },
    write: () => {
      throw new Error("a browser has none");
    },
  });
  const encoder = new TextEncoder();
  const send = (message: unknown): void => {
    const body = encoder.encode(JSON.stringify(message));
    front.receive(encoder.encode(`Content-Length: ${body.length}\r\n\r\n`));
    front.receive(body);
  };
  return { send, end: () => front.end() };
}
