// A text in a link's fragment: “#fa=” or “#regex=”, and then its zlib stream in base64url.

import { fromBase64, toBase64 } from "../../vscode/src/base64";
import { languageOf, type TextFile } from "./text-file";

const mostCharacters = 32_000;
const mostBytes = 256_000;

class TooLarge extends Error {}

export async function fragmentOf({ name, text }: TextFile): Promise<string> {
  const plain = new Blob([text]);
  const packed = await new Response(plain.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const payload = toBase64(new Uint8Array(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (plain.size > mostBytes || payload.length > mostCharacters) {
    throw new Error("This text is too long for a link. Save it, and send the file.");
  }
  return `#${languageOf(name)}=${payload}`;
}

export async function fileOf(fragment: string): Promise<TextFile> {
  const [, language, payload = ""] = /^#(fa|regex)=(.*)$/.exec(fragment) ?? [];
  if (!language) {
    throw new Error("This link holds no text: what follows its # should begin with fa= or regex=.");
  }
  if (payload.length > mostCharacters) {
    throw new Error(`This link was not opened, since it has more than ${mostCharacters.toLocaleString("en")} characters.`);
  }
  try {
    const packed = fromBase64(payload.replaceAll("-", "+").replaceAll("_", "/"));
    return { name: `shared.${language}`, text: await inflate(packed) };
  } catch (cause) {
    const why = cause instanceof TooLarge
      ? `This link was not opened, since its text is larger than ${mostBytes / 1000} kB.`
      : "This link is damaged. It may have been cut short on its way, so ask for it again.";
    throw new Error(why, { cause });
  }
}

/** Stops at the limit, since a short stream can hold a very long text. */
async function inflate(packed: BlobPart): Promise<string> {
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size] = ["", 0];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > mostBytes) {
      await reader.cancel();
      throw new TooLarge();
    }
    text += decoder.decode(part.value, { stream: true });
  }
  return text + decoder.decode();
}
