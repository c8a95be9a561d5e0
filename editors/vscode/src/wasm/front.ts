// Does what the module's front says. `server/wasm/src/front/host.rs` has the other side.

import { Instance } from "./instance";
import { type Input, notStarted, type Report } from "./worker";

type Effect =
  | { do: "send"; message: string }
  | { do: "start" | "stop"; worker: number }
  | { do: "order"; worker: number; order: string }
  | { do: "wake"; after: number }
  | { do: "write"; page: number; name: string; text: string }
  | { do: "watch"; process: number }
  | { do: "exit"; code: number };

export interface Thread {
  postMessage(input: Input): void;
  terminate(): unknown;
}

/** What differs between Node and a browser. */
export interface Platform {
  /** Takes a message for the client, as JSON. */
  send(message: string): void;
  log(line: string): void;
  startThread(report: (report: Report) => void): Thread;
  /** Puts a page into a temporary file, or throws. */
  write(name: string, text: string): { path: string; uri: string };
  watch?(process: number): void;
  exit?(code: number): void;
}

export class Front {
  private readonly threads = new Map<number, Thread>();
  private alarm: ReturnType<typeof setTimeout> | undefined;
  private hasEnded = false;

  private constructor(
    private readonly module: WebAssembly.Module,
    private readonly instance: Instance,
    private readonly platform: Platform,
  ) {}

  static async start(module: WebAssembly.Module, platform: Platform): Promise<Front> {
    return new Front(module, await Instance.of(module), platform);
  }

  /** Takes bytes from the client, headers and all, in pieces of any size. */
  receive(bytes: Uint8Array): void {
    this.call("receive", bytes);
  }

  end(): void {
    this.notice({ is: "ended" });
  }

  private notice(event: object): void {
    this.call("notice", JSON.stringify(event));
  }

  private call(name: "receive" | "notice", argument: Uint8Array | string): void {
    clearTimeout(this.alarm);
    const effects = this.hasEnded ? [] : (JSON.parse(this.instance.call(name, argument)) as Effect[]);
    for (const effect of effects) {
      if (!this.hasEnded) {
        this.obey(effect);
      }
    }
  }

  private obey(effect: Effect): void {
    switch (effect.do) {
      case "send":
        return this.platform.send(effect.message);
      case "start":
        return this.startWorker(effect.worker);
      case "order":
        return this.threads.get(effect.worker)?.postMessage(effect.order);
      case "stop":
        this.threads.get(effect.worker)?.terminate();
        this.threads.delete(effect.worker);
        return;
      case "wake":
        this.alarm = setTimeout(() => this.notice({ is: "woken" }), Math.ceil(effect.after));
        return;
      case "write":
        return queueMicrotask(() => this.notice({ page: effect.page, ...this.written(effect.name, effect.text) }));
      case "watch":
        return this.platform.watch?.(effect.process);
      case "exit":
        this.hasEnded = true;
        this.threads.forEach((thread) => thread.terminate());
        return this.platform.exit?.(effect.code);
    }
  }

  private startWorker(worker: number): void {
    const pass = (report: Report): void => {
      if (report.is === "died") {
        this.platform.log(`A worker ended: ${report.details}`);
      }
      this.notice({ ...report, worker });
    };
    try {
      const thread = this.platform.startThread(pass);
      this.threads.set(worker, thread);
      thread.postMessage(this.module);
    } catch (error) {
      queueMicrotask(() => pass(notStarted(error)));
    }
  }

  private written(name: string, text: string): object {
    try {
      return { is: "written", ...this.platform.write(name, text) };
    } catch (error) {
      return { is: "unwritten", why: error instanceof Error ? error.message : String(error) };
    }
  }
}
