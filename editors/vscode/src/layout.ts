import { once } from "node:events";
import * as path from "node:path";
import { Worker } from "node:worker_threads";

const patienceSeconds = 30;
/** An outdated layout may run this much longer, since a new worker costs more than most layouts do. */
const graceMilliseconds = 500;

/** Turns DOT into SVG. Only the newest graph matters: asking for another one abandons it. */
export class Layout {
  private idle: Worker | undefined = startWorker();
  private newest: { dot: string; svg: Promise<string>; abandon: AbortController } | undefined;
  private disposed = false;

  static async once(dot: string): Promise<string> {
    const layout = new Layout();
    try {
      return await layout.render(dot);
    } finally {
      layout.dispose();
    }
  }

  render(dot: string): Promise<string> {
    if (this.newest?.dot !== dot) {
      const outdated = this.newest?.abandon;
      setTimeout(() => outdated?.abort(), graceMilliseconds);
      const abandon = new AbortController();
      this.newest = { dot, abandon, svg: this.run(dot, abandon) };
    }
    return this.newest.svg;
  }

  dispose(): void {
    this.disposed = true;
    this.newest?.abandon.abort();
    void this.idle?.terminate();
  }

  private async run(dot: string, abandon: AbortController): Promise<string> {
    const worker = this.idle ?? startWorker();
    this.idle = undefined;
    const deadline = setTimeout(() => abandon.abort(), patienceSeconds * 1000);
    try {
      worker.postMessage(dot);
      const [svg] = (await once(worker, "message", { signal: abandon.signal })) as [string];
      this.release(worker);
      return svg;
    } catch (error) {
      void worker.terminate();
      throw abandon.signal.aborted
        ? new Error(`This automaton has too many transitions to lay out in ${patienceSeconds} seconds.`)
        : error;
    } finally {
      clearTimeout(deadline);
    }
  }

  private release(worker: Worker): void {
    if (this.idle || this.disposed) {
      void worker.terminate();
    } else {
      this.idle = worker;
    }
  }
}

function startWorker(): Worker {
  return new Worker(path.join(__dirname, "layout-worker.js"));
}
