// Makes one self-contained page of a map. Whatever the map holds enters it as JSON, and reaches the DOM only as text.

import type { Segment } from '../maps/input-map.js'
import { parseMap } from '../maps/parse-map.js'
import { spellOut } from '../maps/spell-out.js'
import type { Source } from '../source/source.js'
import { type Inspection, type InspectOptions, inspect } from './check.js'
import { type PageData, runPage } from './page-script.js'
import { PAGE_STYLE } from './page-style.js'

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"

function linesOf(source: Source): string[] {
  return Array.from({ length: source.lineCount }, (_, index) => source.line(index + 1).text)
}

/** A page with the sources beside the code. If the map is unreadable, it shows the code and the problems. */
export function renderHtml(code: string, map: unknown, options?: InspectOptions): string {
  return pageOf(inspect(code, parseMap(map), options))
}

/** @internal */
export function pageOf(inspection: Inspection): string {
  const sources = inspection.map?.sources ?? []
  const indexes = new Map(sources.map((source, index) => [source, index]))
  const data: PageData = {
    output: linesOf(inspection.output),
    sources: sources.map((source) => ({
      name: source.name,
      lines: source.text === undefined ? null : linesOf(inspection.originals.get(source) ?? source),
    })),
    mappings: [],
    problems: inspection.problems.list,
  }
  const add = ({ line, column, source, originalLine, originalColumn, name }: Segment): void => {
    if (!source) data.mappings.push([line, column])
    else if (name === undefined) data.mappings.push([line, column, indexes.get(source), originalLine, originalColumn])
    else data.mappings.push([line, column, indexes.get(source), originalLine, originalColumn, name])
  }
  if (inspection.map) spellOut(inspection.map, inspection.output, add)

  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Source map</title>
<style>${PAGE_STYLE}</style>
<main>
  <header><label for="picker">Source</label> <select id="picker"></select></header>
  <header><b>Output</b> <span id="totals"></span></header>
  <div class="pane" id="source" tabindex="0" role="region" aria-label="Source"></div>
  <div class="pane" id="output" tabindex="0" role="region" aria-label="Output"></div>
</main>
<details id="problems"><summary></summary><ul></ul></details>
<footer id="status" aria-live="polite">Point at a span, or focus a side and use the arrow keys. Columns count from 1.</footer>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>(${runPage})(JSON.parse(document.getElementById('data').textContent))</script>
</html>
`
}
