// The editor is in a shadow root, which the page's style sheet reaches only through its variables.

import { EditorView } from "@codemirror/view";

const tokens = ["keyword", "property", "class", "variable", "type", "string", "enumMember", "function", "operator", "comment"];
const rule = "1px solid var(--vscode-panel-border)";
const quiet = "var(--vscode-descriptionForeground)";
const raised = { color: "inherit", backgroundColor: "var(--raised)", fontFamily: "var(--font)" };

export const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "var(--code-size)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--vscode-editor-font-family)", lineHeight: "1.55" },
  ".cm-content": { padding: "8px 0" },
  ".cm-gutters": { border: "none", color: quiet, backgroundColor: "var(--vscode-editor-background)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "38px", paddingRight: "10px" },
  ".cm-activeLine": { backgroundColor: "#8881" },
  ".cm-cursor": { borderLeft: "2px solid var(--vscode-editor-foreground)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    background: "var(--selection)",
  },
  ...Object.fromEntries(tokens.map((token) => [`.token-${token}`, { color: `var(--token-${token})` }])),
  ".cm-lintRange-hint": { backgroundImage: "none", textDecoration: `underline dotted ${quiet}`, textUnderlineOffset: "4px" },
  ".hint::after": { content: "attr(data-label)", marginLeft: "1ch", fontSize: "0.9em", color: quiet },

  ".cm-tooltip": { ...raised, border: rule, borderRadius: "4px", fontSize: "13px", boxShadow: "var(--shadow)" },
  ".cm-tooltip-hover": { maxWidth: "min(560px, 92vw)", maxHeight: "50vh", overflow: "auto" },
  ".cm-tooltip-section:not(:first-child)": { borderTop: rule },
  ".cm-lsp-documentation": { padding: "4px 10px" },
  ".cm-lsp-documentation p": { margin: "4px 0" },
  ".cm-lsp-documentation table": { margin: "6px 0", borderCollapse: "collapse" },
  ".cm-lsp-documentation th, .cm-lsp-documentation td": { padding: "2px 8px", border: rule },
  ".cm-completionDetail": { marginLeft: "1.5em", fontFamily: "var(--font)", fontStyle: "normal", color: quiet },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--vscode-editor-font-family)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { color: "inherit", background: "var(--selection)" },
  ".cm-panels": raised,
  ".cm-panels-bottom": { borderTop: rule },
  ".cm-textfield, .cm-button": { border: rule, color: "inherit", background: "var(--vscode-input-background)", fontSize: "85%" },
  ".cm-panel.cm-search [name=close]": { color: "inherit" },
});
