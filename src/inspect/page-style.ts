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
header { display: flex; align-items: center; gap: 10px }
label { font-weight: bold }
select { min-width: 0; font: inherit }
footer, details { border-top: 1px solid var(--rule); overflow-wrap: anywhere }
#totals, #status { color: var(--faint) }
ul { max-height: 22vh; margin: 6px 0 0; padding: 0; overflow: auto; list-style: none }
li button { padding: 2px 0; border: 0; background: none; color: inherit; font: inherit; text-align: left; cursor: pointer }
.error { color: var(--error) }
.warning { color: var(--warning) }
.pane { padding: 6px 0; overflow: auto; background: var(--page); font: 13px/20px ui-monospace, Menlo, Consolas, monospace;
  white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4 }
.pane:focus-visible { outline: 2px solid #4c8dff; outline-offset: -2px }
.block { padding: 0 8px 0 8ch; content-visibility: auto; contain-intrinsic-block-size: auto 2000px }
.line { position: relative; min-height: 20px }
.line::before { content: attr(data-line); position: absolute; left: -8ch; width: 6.5ch; color: var(--faint); text-align: right }
.line span { padding: 1px 0; border-radius: 3px; background: hsl(var(--hue) 65% var(--tint)); cursor: pointer }
.line span:empty { padding: 1px 2px }
.line span.active { background: hsl(var(--hue) 80% var(--strong)); outline: 2px solid var(--ink); position: relative }
`
