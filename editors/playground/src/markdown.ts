// The server's Markdown quotes a text that may be a stranger's, so nothing in it may run, link or load.

import DOMPurify from "dompurify";
import { marked } from "marked";

const harmless = {
  ALLOWED_TAGS: "h1 h2 h3 h4 p br hr em strong sub sup code pre blockquote ul ol li table thead tbody tr th td img".split(" "),
  ALLOWED_ATTR: ["src", "alt", "align", "start"],
  ADD_URI_SAFE_ATTR: ["align", "start"],
  ALLOWED_URI_REGEXP: /^data:image\//,
  ALLOW_DATA_ATTR: false,
};

export function sanitize(html: string): string {
  return DOMPurify.sanitize(html, harmless);
}

export function htmlOf(markdown: string): string {
  return sanitize(marked.parse(markdown, { async: false }));
}
