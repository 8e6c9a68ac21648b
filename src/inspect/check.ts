// Finds what is wrong with a source map, alone or beside its code.

import { InputMap, preventsReading, type Segment } from '../maps/input-map.js'
import { parseMap } from '../maps/parse-map.js'
import { type Problem, Problems } from '../maps/problem.js'
import { describe, expectType } from '../source/errors.js'
import type { LineTerminators } from '../source/lines.js'
import type { Position } from '../source/node.js'
import { Source } from '../source/source.js'

export interface InspectOptions {
  /** What ends a line of the generated code. */
  lineTerminators?: LineTerminators
}

export interface Inspection {
  output: Source
  /** Undefined if the map is unreadable. */
  map: InputMap | undefined
  problems: Problem[]
}

const WORD_END = /[\p{IDC}$]$/u
/** The `${` of a template is no part of the word before it. */
const WORD_START = /^(\p{IDC}|\$(?!\{))/u

/** Checks an object or JSON text against ECMA-426. Never throws. */
export function validate(map: unknown): Problem[] {
  const problems = new Problems()
  parseMap(map, problems)
  return problems.list
}

/** What `validate` finds, and what only the code and the map's `sourcesContent` can show. */
export function check(code: string, map: unknown, options?: InspectOptions): Problem[] {
  return inspect(code, map, options).problems
}

export function outputOf(code: string, options: InspectOptions | undefined): Source {
  return new Source('the code', expectType('code', 'string', code), { lineTerminators: options?.lineTerminators })
}

export function inspect(code: string, input: unknown, options: InspectOptions | undefined): Inspection {
  const output = outputOf(code, options)
  const problems = new Problems()
  const sections = parseMap(input, problems)
  if (problems.list.some(preventsReading)) {
    // A map that is too large to read is valid, but it has not passed this check.
    for (const problem of problems.list) if (preventsReading(problem)) problem.severity = 'error'
    return { output, map: undefined, problems: problems.list }
  }

  const map = new InputMap(sections)
  let previous: Segment | undefined
  map.forEach((segment) => {
    const generated = { line: segment.line, column: segment.column }
    const place = checkPosition(output, generated, generated, 'generated', problems)
    if (previous?.line === segment.line && previous.column === segment.column) {
      problems.warn('duplicate', 'two mappings stand here, and readers differ on which they use', generated)
    }
    previous = segment
    if (place !== undefined && segment.source?.text !== undefined) checkOriginal(segment, segment.source, problems)
  })
  return { output, map, problems: problems.list }
}

function checkOriginal(segment: Segment, source: Source, problems: Problems): void {
  const { line, column, originalLine, originalColumn, name } = segment
  const text = source.text as string
  const generated = { line, column }
  // Tools differ on whether a byte order mark takes a column.
  const slack = originalLine === 1 && text[0] === '\ufeff' ? 1 : 0
  const offset = checkPosition(source, { line: originalLine, column: originalColumn }, generated, 'original', problems)
  if (offset === undefined || name === undefined) return
  if (isNameAt(text, offset, name) || isNameAt(text, offset + slack, name)) return
  const found = describe(/^(?:[\p{IDC}$]+|.?)/u.exec(text.slice(offset, offset + 60))?.[0])
  const message = `the name ${describe(name)} is not at its position: line ${originalLine} of ${source.name} has ${found}`
  problems.warn('name-mismatch', message, generated)
}

/** A private name, or a property's in quotes, starts one character in. */
function isNameAt(text: string, offset: number, name: string): boolean {
  const start = !text.startsWith(name, offset) && /[#'"`]/.test(text[offset]) ? offset + 1 : offset
  return text.startsWith(name, start) && !isInsideWord(text, start + name.length)
}

function isInsideWord(text: string, offset: number): boolean {
  return WORD_START.test(text.slice(offset, offset + 2)) && WORD_END.test(text.slice(Math.max(offset - 2, 0), offset))
}

/** Returns the position's offset, if the text has it. A line's very end is fine: many tools map where a token ends. */
function checkPosition(
  source: Source,
  { line, column }: Position,
  generated: Position,
  side: 'generated' | 'original',
  problems: Problems,
): number | undefined {
  const { lineCount, name } = source
  if (line > lineCount) {
    problems.error(
      `${side}-beyond-file`,
      `a mapping points at line ${line} of ${name}, which has ${lineCount}`,
      generated,
    )
    return undefined
  }
  const { offset, text, ending } = source.line(line)
  // A tool that ends lines only at LF counts the CR before it as a character.
  if (column > text.length + Math.max(ending.length - 1, 0)) {
    const message = `a mapping points ${column - text.length} past the end of line ${line} of ${name}`
    problems.error(`${side}-beyond-line`, message, generated)
    return undefined
  }
  const isAfterMark = line === 1 && text[0] === '\ufeff'
  if (isInsideWord(text, column) && !(isAfterMark && !isInsideWord(text, column + 1))) {
    problems.warn(`${side}-inside-word`, `a mapping points inside a word on line ${line} of ${name}`, generated)
  }
  return offset + column
}
