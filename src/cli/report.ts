// What check and locate show on a terminal. Columns count from 1 in it.

import type { Problem, Problems } from '../maps/problem.js'
import type { Position } from '../source/node.js'
import type { Source } from '../source/source.js'

/** Columns shown on each side of a position in a long line. */
const CONTEXT = 60
const MOST_LINES = 59
const MOST_EXAMPLES = 3

/** The position's line with a caret under it, or nothing if there is no such line. */
export function frameAt(source: Source, { line, column }: Position): string[] {
  if (source.text === undefined || line > source.lineCount) return []
  const { text } = source.line(line)
  const at = Math.min(column, text.length)
  // A byte order mark takes no room on a terminal.
  const from = Math.max(at - CONTEXT, line === 1 && text[0] === '\ufeff' ? 1 : 0)
  const lead = text.slice(from, at).replace(/[^\t]/g, ' ')
  return [`${line} | ${text.slice(from, at + CONTEXT)}`, `${' '.repeat(`${line}`.length)} | ${lead}^`]
}

/** A few problems of each kind, errors first, and how many there are. The more kinds, the fewer of each. */
export function reportOf(label: string, output: Source, problems: Problems): string[] {
  const codes = new Set(problems.list.map(({ code }) => code))
  const kinds = [...codes].map((code) => problems.list.filter((problem) => problem.code === code))
  const errors = kinds.filter(([{ severity }]) => severity === 'error')
  const warnings = kinds.filter(([{ severity }]) => severity === 'warning')
  const total = (some: Problem[][]): number => some.reduce((sum, [{ code }]) => sum + problems.countOf(code), 0)
  const summary = `${label}: ${counted(total(errors), 'error')}, ${counted(total(warnings), 'warning')}`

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
    summary,
  ]
  for (let examples = MOST_EXAMPLES; examples > 0; examples--) {
    const lines = linesWith(examples, true)
    if (lines.length <= MOST_LINES) return lines
  }
  return linesWith(1, false)
}

function counted(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`
}
