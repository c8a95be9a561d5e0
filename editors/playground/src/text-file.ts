export interface TextFile {
  name: string;
  text: string;
}

export function languageOf(name: string): "fa" | "regex" {
  return /\.regex$/i.test(name) ? "regex" : "fa";
}

export function stemOf(name: string): string {
  return name.replace(/\.[^.]*$/, "");
}
