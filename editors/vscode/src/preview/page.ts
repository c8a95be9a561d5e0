import * as vscode from "vscode";
import { markup } from "./markup";

/** The preview's page. It may load only its own script and style sheet. */
export function pageHtml(webview: vscode.Webview, assets: vscode.Uri, kind: string): string {
  const nonce = crypto.randomUUID();
  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; img-src data:`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="stylesheet" href="${asset("preview.css")}">
  <title>Diagram</title>
</head>
<body class="${kind} empty">${markup}
  <script nonce="${nonce}" src="${asset("preview.js")}"></script>
</body>
</html>`;
}
