// The elements and the style of the page that renderHtml makes.

export const PAGE_BODY = `
<style id="shown"></style>
<main>
  <header>
    <div><label for="picker">Source</label> <select id="picker"></select></div>
    <div>
      <label class="box"><input id="name-search" placeholder="Find a source" aria-label="Find a source by part of its name"><output id="name-count"></output></label>
      <label class="box"><input id="source-search" placeholder="Search" aria-label="Search the source"><output id="source-count"></output></label>
      <label class="box"><input id="source-position" placeholder="Line:column" aria-label="Go to a position in the source"></label>
    </div>
  </header>
  <header>
    <div><b id="name"></b> <span id="totals"></span></div>
    <div>
      <label class="box"><input id="output-search" placeholder="Search" aria-label="Search the output"><output id="output-count"></output></label>
      <label class="box"><input id="output-position" placeholder="Line:column or stack frame" aria-label="Go to a position in the output"></label>
    </div>
  </header>
  <div class="pane" id="source" tabindex="0" role="region" aria-label="Source"></div>
  <div class="pane" id="output" tabindex="0" role="region" aria-label="Output"></div>
</main>
<details id="problems"><summary></summary><ul></ul></details>
<footer id="status" aria-live="polite">Point at a span, or focus a side and use the arrow keys. Columns count from 1.</footer>
`

export const PAGE_STYLE = `
:root { color-scheme: light dark; --page: #fff; --bar: #f3f4f6; --rule: #d4d7dd; --ink: #1c1f26; --faint: #626a78;
  --error: #b3261e; --warning: #8a5a00; --tint: 88%; --strong: 72% }
@media (prefers-color-scheme: dark) {
  :root { --page: #15171c; --bar: #1f222a; --rule: #373c48; --ink: #e6e8ec; --faint: #969eac;
    --error: #ff8a80; --warning: #f2c066; --tint: 21%; --strong: 34% }
}
* { box-sizing: border-box }
body { margin: 0; height: 100vh; display: flex; flex-direction: column; background: var(--page); color: var(--ink);
  font: 14px/1.4 system-ui, sans-serif }
main { flex: 1; min-height: 0; display: grid; grid-template: auto minmax(0, 1fr) / repeat(2, minmax(0, 1fr));
  gap: 1px; background: var(--rule) }
header, footer, details { padding: 8px 12px; background: var(--bar) }
@media (max-width: 760px) {
  main { grid-template: repeat(2, auto minmax(0, 1fr)) / minmax(0, 1fr) }
  header + header, #output { order: 1 }
}
header { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px }
header div { display: flex; align-items: center; gap: 6px; white-space: nowrap }
label[for] { font-weight: bold }
#name { overflow: hidden; text-overflow: ellipsis }
select, input { flex: 1; width: 0; font: inherit }
.box { flex: 1; display: flex; min-width: 0; padding: 2px 6px; border: 1px solid var(--rule); border-radius: 4px;
  background: var(--page) }
.box:focus-within { flex: 2; outline: 2px solid #4c8dff }
input { padding: 0; border: 0; outline: 0; background: none; color: inherit }
footer, details { border-top: 1px solid var(--rule); overflow-wrap: anywhere }
#totals, #status, output { color: var(--faint) }
ul { max-height: 22vh; margin: 6px 0 0; padding: 0; overflow: auto; list-style: none }
li button { padding: 2px 0; border: 0; background: none; color: inherit; font: inherit; text-align: left; cursor: pointer }
.error { color: var(--error) }
.warning { color: var(--warning) }
.pane { padding: 6px 0; overflow: auto; background: var(--page); font: 13px/20px ui-monospace, Menlo, Consolas, monospace;
  white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4 }
.pane:focus-visible { outline: 2px solid #4c8dff; outline-offset: -2px }
.block { padding: 0 8px 0 9ch; content-visibility: auto; contain-intrinsic-block-size: auto var(--block) }
.block.near { content-visibility: visible }
.line { position: relative; min-height: 20px }
.line::before { content: attr(data-line); position: absolute; right: calc(100% + 1ch); color: var(--faint); white-space: nowrap }
.line span { padding: 1px 0; border-radius: 3px; background: hsl(var(--hue) 65% var(--tint) / var(--alpha, 1)); cursor: pointer }
.line span.empty { padding: 1px 2px }
.line span.active { background: hsl(var(--hue) 80% var(--strong)); outline: 2px solid var(--ink); position: relative }
::highlight(found) { background: #ffd60a; color: #000 }
`
