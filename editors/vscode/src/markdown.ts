// Draws the machines of `fa` fences in VS Code's Markdown preview.

import type MarkdownIt from "markdown-it";
import * as vscode from "vscode";
import type { FencePicture } from "./protocol";
import type { Server } from "./server";

/** A little longer than the preview takes to follow an edit by itself. */
const previewDelay = 450;
const mostRefreshes = 5;

/** The preview renders without waiting, so it gets the pictures at hand and is refreshed if newer ones differ. */
export class FencePictures {
  private readonly known = new Map<string, { version: number; pictures: FencePicture[]; shown: string }>();

  constructor(private readonly server: Server) {}

  register(): vscode.Disposable {
    return vscode.Disposable.from(
      // The preview waits a moment after an edit, which is mostly enough.
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (this.known.has(document.uri.toString())) {
          void this.fetch(document.uri);
        }
      }),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.known.delete(uri.toString())),
    );
  }

  extend(markdown: MarkdownIt): MarkdownIt {
    const { escapeHtml } = markdown.utils;
    const plain = markdown.renderer.rules.fence;
    markdown.renderer.rules.fence = (tokens, index, options, env: { currentDocument?: vscode.Uri }, renderer) => {
      const code = plain?.(tokens, index, options, env, renderer) ?? "";
      const [first = 0, end = 0] = tokens[index]?.map ?? [];
      if (!env.currentDocument || !/^fa(\s|$)/i.test(tokens[index]?.info.trim() ?? "")) {
        return code;
      }
      const figures = this.atHand(env.currentDocument)
        .filter(({ line }) => first < line && line < end)
        .map(({ title, svg, notice }) => {
          const source = escapeHtml(`data:image/svg+xml,${encodeURIComponent(svg ?? "")}`);
          const image = svg ? `<img alt="Diagram of ${escapeHtml(title)}" src="${source}">` : "";
          const caption = escapeHtml(notice ? `${title}. ${notice}` : title);
          return `<figure class="kleene">${image}<figcaption>${caption}</figcaption></figure>`;
        });
      return code + figures.join("");
    };
    return markdown;
  }

  private atHand(uri: vscode.Uri): FencePicture[] {
    const entry = this.known.get(uri.toString()) ?? { version: -1, pictures: [], shown: "" };
    this.known.set(uri.toString(), entry);
    entry.shown = JSON.stringify(entry.pictures);
    void this.fetch(uri);
    return entry.pictures;
  }

  private async fetch(uri: vscode.Uri): Promise<void> {
    const document = await vscode.workspace.openTextDocument(uri);
    const [entry, version] = [this.known.get(uri.toString()), document.version];
    if (!entry || entry.version === version) {
      return;
    }
    entry.version = version;
    const pictures = await this.server.fencePictures(document).catch(() => undefined);
    if (entry.version !== version || !pictures) {
      return;
    }
    entry.pictures = pictures;
    // The preview drops a refresh that comes while it is waiting to do one.
    for (let tries = 0; tries < mostRefreshes; tries++) {
      await new Promise((resume) => setTimeout(resume, previewDelay));
      if (entry.version !== version || entry.shown === JSON.stringify(pictures)) {
        return;
      }
      await vscode.commands.executeCommand("markdown.preview.refresh");
    }
    // It has been closed.
    this.known.delete(uri.toString());
  }
}
