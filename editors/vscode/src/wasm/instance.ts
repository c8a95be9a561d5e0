// One instance of the module that `server/wasm` builds.

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  result(): number;
  last_words(): number;
  receive(now: number): number;
  notice(now: number): number;
  work(): number;
}

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

export class Instance {
  private constructor(private readonly exports: Exports) {}

  static async of(module: WebAssembly.Module): Promise<Instance> {
    return new Instance((await WebAssembly.instantiate(module)).exports as unknown as Exports);
  }

  get bytes(): number {
    return this.exports.memory.buffer.byteLength;
  }

  /** If it throws, the instance is good for nothing but `lastWords`. */
  call(name: "receive" | "notice" | "work", argument: Uint8Array | string): string {
    const bytes = typeof argument === "string" ? encoder.encode(argument) : argument;
    const at = this.exports.reserve(bytes.length);
    new Uint8Array(this.exports.memory.buffer).set(bytes, at);
    return this.result(this.exports[name](performance.now()));
  }

  /** The message of the panic that ended a call. It is empty if memory or stack ran out. */
  lastWords(): string {
    try {
      return this.result(this.exports.last_words());
    } catch {
      return "";
    }
  }

  private result(length: number): string {
    return decoder.decode(new Uint8Array(this.exports.memory.buffer, this.exports.result(), length));
  }
}
