// Makes one self-contained page of a map. Whatever the map holds enters it as JSON, and reaches the DOM only as text.

import { parseMap } from '../maps/parse-map.js'
import { spellOut } from '../maps/spell-out.js'
import type { Position } from '../source/node.js'
import { expectOptions } from '../source/options.js'
import type { Source } from '../source/source.js'
import { type Inspection, type InspectOptions, inspect } from './check.js'
import { PAGE_BODY, PAGE_STYLE } from './page-layout.js'
import { type PageText, Pane } from './page-pane.js'
import { type PageData, runPage } from './page-script.js'
import { printable } from './printable.js'
import { summaryOf } from './render-problems.js'

type Write = (part: string) => void

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'"
/** A page is written in parts of about this many characters or numbers, since all of it may not fit the heap. */
const PART = 2 ** 16

/** A page with the sources beside the code. If the map is unreadable, it shows the code and the problems. */
export function renderHtml(code: string, map: unknown, options: InspectOptions = {}): string {
  expectOptions(options, ['lineTerminators'])
  const parsed = parseMap(map)
  const { file } = parsed.fields
  const title = typeof file === 'string' && file !== '' ? file : 'Output'
  const parts: string[] = []
  writePage(inspect(code, parsed, options), title, undefined, (part) => parts.push(part))
  return parts.join('')
}

/** @internal The page opens at `start`, a position in the code. */
export function writePage(inspection: Inspection, title: string, start: Position | undefined, write: Write): void {
  write(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${printable(title).replaceAll('&', '&amp;').replaceAll('<', '&lt;')} – source map</title>
<style>${PAGE_STYLE}</style>${PAGE_BODY}<script type="application/json" id="data">`)
  const writeJson: Write = (json) => write(json.replaceAll('<', '\\u003c'))
  writeJson('{"segments":[')
  const names = writeSegments(inspection, writeJson)
  writeJson('],"texts":[')
  const sources = writeTexts(inspection, writeJson)
  const rest: Omit<PageData, 'segments' | 'texts'> = {
    title: printable(title),
    start,
    sources,
    names,
    problems: inspection.problems.list.map((problem) => ({ ...problem, message: printable(problem.message) })),
    summary: summaryOf(inspection.problems),
  }
  writeJson(`],${JSON.stringify(rest).slice(1)}`)
  write(`</script>
<script>(${runPage})(JSON.parse(document.getElementById('data').textContent), ${Pane})</script>
</html>
`)
}

/** Returns the names that the segments refer to. */
function writeSegments({ map, output }: Inspection, write: Write): string[] {
  if (!map) return []
  const sources = new Map<Source | undefined, number>(map.sources.map((source, index) => [source, index]))
  const names = new Map<string, number>()
  const changes: number[] = []
  let last = [0, 0, 0, 0, 0, 0]
  spellOut(map, output, ({ line, column, source, originalLine, originalColumn, name }) => {
    if (changes.length >= PART) write(`${changes.splice(0)},`)
    const nameIndex = name === undefined ? -1 : (names.get(name) ?? names.set(name, names.size).size - 1)
    const fields = [line, column, sources.get(source) ?? -1, originalLine, originalColumn, nameIndex]
    for (let field = 0; field < fields.length; field++) changes.push(fields[field] - last[field])
    last = fields
  })
  write(`${changes}`)
  return [...names.keys()].map(printable)
}

/** Writes the output, and each text once, however many sources have it. Returns the sources. */
function writeTexts({ map, output, originals }: Inspection, write: Write): PageData['sources'] {
  const writeText = ({ text, terminators }: PageText): void => {
    write(`{"terminators":${JSON.stringify(terminators)},"text":"`)
    for (let at = 0; at < text.length; at += PART) write(JSON.stringify(text.slice(at, at + PART)).slice(1, -1))
    write('"}')
  }
  writeText(output as PageText)
  const written = new Map<string, { terminators: string; index: number }>()
  let count = 1
  return (map?.sources ?? []).map((source) => {
    const name = printable(source.name)
    const { text, terminators } = originals.get(source) ?? source
    if (text === undefined) return { name, text }
    if (written.get(text)?.terminators !== terminators) {
      write(',')
      writeText({ text, terminators })
      written.set(text, { terminators, index: count++ })
    }
    return { name, text: written.get(text)?.index }
  })
}
