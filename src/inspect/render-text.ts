// Draws a map under its code, as plain text.

import { InputMap, type Segment } from '../maps/input-map.js'
import { spellOut } from '../maps/spell-out.js'
import { addTo } from '../source/groups.js'
import { expectOptions } from '../source/options.js'
import type { InspectOptions } from './check.js'
import { outputAsCounted } from './counting.js'
import { printable } from './printable.js'

/** Longer lines are cut into rows, or each of a minified line's mappings would be indented by thousands of columns. */
const WIDTH = 100

/** Lines count from 1 and columns from 0. Throws if the map is unreadable. */
export function renderText(code: string, map: unknown, options: InspectOptions = {}): string {
  const { lineTerminators } = expectOptions(options, ['lineTerminators'])
  const inputMap = InputMap.read(map)
  const output = outputAsCounted(code, inputMap, lineTerminators)
  const byLine = new Map<number, Segment[]>()
  spellOut(inputMap, output, (segment) => addTo(byLine, segment.line, segment))

  const gutter = ' '.repeat(`${output.lineCount}`.length)
  const rows: string[] = []
  for (let line = 1; line <= output.lineCount; line++) {
    const { text } = output.line(line)
    const segments = byLine.get(line) ?? []
    if (line === output.lineCount && text === '' && segments.length === 0) break
    let next = 0
    for (let from = 0; from === 0 || from < text.length; ) {
      const to = Math.min(from + WIDTH + (/[\udc00-\udfff]/.test(text[from + WIDTH]) ? 1 : 0), text.length)
      rows.push(
        `${from === 0 ? `${line}`.padStart(gutter.length) : gutter} | ${printable(text.slice(from, to))}`.trimEnd(),
      )
      for (; next < segments.length && (segments[next].column < to || to === text.length); next++) {
        const { column } = segments[next]
        const lead = printable(text.slice(from, column)).replace(/[^\t\ufeff]/g, ' ')
        const covered = printable(text.slice(column, Math.min(segments[next + 1]?.column ?? to, to))).trimEnd()
        const note = column > text.length ? ` (from column ${column}, beyond the line)` : ''
        rows.push(`${gutter} | ${lead}${'^'.padEnd(covered.length, '~')} ${label(segments[next])}${note}`)
      }
      from = to || 1
    }
  }
  for (const [line, segments] of byLine) {
    if (line <= output.lineCount) continue
    for (const segment of segments)
      rows.push(`${gutter} | ${label(segment)} (from ${line}:${segment.column}, beyond the code)`)
  }
  return rows.join('\n')
}

function label({ source, originalLine, originalColumn, name }: Segment): string {
  if (!source) return 'unmapped'
  const place = `${source.name || '(no name)'}:${originalLine}:${originalColumn}`
  return printable(name === undefined ? place : `${place} ${name}`)
}
