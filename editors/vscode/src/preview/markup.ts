// The body of the diagram page. It holds none of the user's text, and knows no editor.

function iconButton(id: string, label: string, outline: string): string {
  return `<button id="${id}" class="icon" title="${label}" aria-label="${label}">
    <svg viewBox="0 0 16 16" aria-hidden="true"><path d="${outline}"/></svg></button>`;
}

function legendEntry(mark: string, label: string, shape: string): string {
  return `<li data-mark="${mark}" hidden><svg viewBox="0 0 24 18"><g class="${mark}">${shape}</g></svg>${label}</li>`;
}

export const markup = `
  <header>
    <h1 id="title"></h1>
    <span id="summary"></span>
    <button id="editAsText" class="primary" title="Open a copy in Kleene's notation">Edit as text</button>
    <div class="group tools">
      <button id="release" title="Remove the layout line, and arrange the states anew" hidden>Arrange</button>
      ${iconButton("zoomOut", "Zoom out", "M3 8h10")}
      ${iconButton("zoomIn", "Zoom in", "M3 8h10M8 3v10")}
      ${iconButton("fit", "Fit to the window", "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10")}
    </div>
    <div class="group tools">
      <button id="saveSvg" title="Save as SVG">SVG</button>
      <button id="savePng" title="Save as PNG">PNG</button>
      <button id="copyTikz" title="Copy as TikZ">Copy TikZ</button>
    </div>
  </header>
  <main>
    <div id="viewport" tabindex="0" aria-label="Diagram"></div>
    <div id="trees" tabindex="0" aria-label="Parse trees" hidden></div>
    <div id="instead" hidden>
      <p id="reason" role="status"></p>
      <button id="showTable" class="primary" hidden>Show the table</button>
      <pre id="trace"></pre>
    </div>
    <ul id="legend">
      ${legendEntry("unreachable", "unreachable", '<ellipse cx="12" cy="9" rx="7" ry="7"/>')}
      ${legendEntry("trap", "trap", '<polygon points="9,2 15,2 19,6 19,12 15,16 9,16 5,12 5,6"/>')}
      ${legendEntry("mistake", "likely mistake", '<path d="M5 3h14v12H5z"/>')}
      ${legendEntry("choice", "nondeterministic choice", '<path d="M2 9h20"/>')}
    </ul>
  </main>
  <footer>
    <div class="row">
      <input id="word" aria-label="Word to run" spellcheck="false" autocapitalize="off">
      <div id="witnesses" class="group" role="group" aria-label="Words on which a check fails"></div>
      <div class="group tools">
        ${iconButton("first", "Back to the start", "M4 3v10M12 3 7 8l5 5")}
        ${iconButton("back", "Step back (Shift+Enter)", "M10.5 3l-5 5 5 5")}
        ${iconButton("next", "Next step (Enter)", "M5.5 3l5 5-5 5")}
        ${iconButton("last", "Run to the end", "M12 3v10M4 3l5 5-5 5")}
      </div>
    </div>
    <div class="row">
      <span id="notice" role="status" hidden></span>
      <div id="tape" class="tape"></div>
      <span id="active" role="status"></span>
      <strong id="verdict" role="status"></strong>
    </div>
    <div id="memory" hidden></div>
    <p id="ending" role="status" hidden></p>
    <div id="outputRow" class="row" hidden>
      <span>Output</span>
      <div id="output" class="tape" role="status"></div>
    </div>
  </footer>
`;
