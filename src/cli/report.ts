// What check and locate show on a terminal. Columns count from 1 in it.

import { printable } from '../inspect/printable.js'
import { counted, summaryOf } from '../inspect/render-problems.js'
import type { Problem, Problems } from '../maps/problem.js'
import type { Position } from '../source/node.js'
import { Source } from '../source/source.js'

/** Columns shown on each side of a position in a long line. */
const CONTEXT = 60
const MOST_LINES = 59
const MOST_EXAMPLES = 3

/** The position's line with a caret under it, or nothing if there is no such line. */
export function frameAt(source: Source, { line, column }: Position): string[] {
  if (source.text === undefined || line > source.lineCount) return []
  const { text } = source.line(line)
  const at = Math.min(column, text.length)
  const before = printable(text.slice(Math.max(at - CONTEXT, 0), at))
  const excerpt = new Source('', before + printable(text.slice(at, at + CONTEXT)))
  // The frame of the excerpt has the number 1, in a gutter of one column.
  const [code, caret] = excerpt.at(1, before.length).frame().split('\n')
  return [line + code.slice(1).replace('\ufeff', ''), ' '.repeat(`${line}`.length) + caret.slice(1)]
}

/** A few problems of each kind, errors first, and how many there are. The more kinds, the fewer of each. */
export function reportOf(label: string, output: Source, problems: Problems): string[] {
  const codes = new Set(problems.list.map(({ code }) => code))
  const kinds = [...codes].map((code) => problems.list.filter((problem) => problem.code === code))
  const errors = kinds.filter(([{ severity }]) => severity === 'error')
  const warnings = kinds.filter(([{ severity }]) => severity === 'warning')

  const exampleOf = ({ severity, code, message, generated }: Problem, isFramed: boolean): string[] => {
    const place = generated ? `${label}:${generated.line}:${generated.column + 1}` : label
    return [`${place}: ${severity}: ${message} (${code})`, ...(generated && isFramed ? frameAt(output, generated) : [])]
  }
  const linesWith = (examples: number, isFramed: boolean): string[] => [
    ...[...errors, ...warnings].flatMap((kind) => {
      const [{ severity, code }] = kind
      const count = problems.countOf(code)
      const shown = count > examples ? `, ${examples} shown` : ''
      return [
        ...kind.slice(0, examples).flatMap((problem) => exampleOf(problem, isFramed)),
        ...(count > 1 ? [`${code}: ${counted(count, severity)}${shown}`] : []),
        '',
      ]
    }),
    `${label}: ${summaryOf(problems)}`,
  ]
  for (let examples = MOST_EXAMPLES; examples > 0; examples--) {
    const lines = linesWith(examples, true)
    if (lines.length <= MOST_LINES) return lines
  }
  return linesWith(1, false)
}
