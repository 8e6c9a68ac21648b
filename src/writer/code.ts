// Fragments for generators whose functions return their code: templates that are not written yet.

import { expectType, fail, isOverflow } from '../source/errors.js'
import { Span } from '../source/span.js'
import { Fragment } from './fragment.js'
import type { Margin } from './indentation.js'
import type { Port, Scope } from './port.js'
import { type TemplateLine, templateLines } from './template.js'
import { expectWritten, isFork, portOf, refuseValue, type Writer } from './writer.js'

/** As in `template`, but a function is given the writer. */
export type CodeValue =
  | string
  | number
  | Span
  | Writer
  | Fragment
  | ((writer: Writer) => unknown)
  | readonly CodeValue[]
  | null
  | undefined
  | false

export type CodeTag = (strings: TemplateStringsArray, ...values: CodeValue[]) => Fragment

/** Levels of `code` in `code`. No source nests so deep, so more is a cycle, or a list that wants `join`. */
const DEEPEST = 2500
/** With the arrays and joins between those levels. */
const DEEPEST_IN_ALL = 4 * DEEPEST

class Template extends Fragment {
  readonly lines: TemplateLine[]
  readonly values: readonly CodeValue[]
  /** Undefined for a template with no origin of its own. */
  readonly origin: object | null | undefined

  constructor(strings: TemplateStringsArray, values: CodeValue[], origin?: object | null) {
    super()
    this.lines = templateLines(strings)
    this.values = values
    this.origin = origin
    for (const value of values) expectValue(value)
  }

  writeTo(writer: Writer): void {
    writeFragment(writer, this)
  }
}

class Joined extends Fragment {
  readonly values: readonly CodeValue[]
  /** The separator's text before, between and after its line ends. */
  readonly separator: string[]

  constructor(items: Iterable<CodeValue>, separator: string) {
    super()
    if (typeof items !== 'object' || !items?.[Symbol.iterator]) fail('items', 'an array', items)
    this.values = Array.isArray(items) ? items : [...items]
    expectType('separator', 'string', separator)
    this.separator = /[\n\r]/.test(separator) ? separator.split(/\r\n?|\n/) : [separator]
  }

  writeTo(writer: Writer): void {
    writeFragment(writer, this)
  }
}

/** A tag, for a fragment. ``code.from(origin)`…` `` makes one whose text comes from `origin`. */
export const code: CodeTag & { from(origin: object | null): CodeTag } = /* @__PURE__ */ Object.assign(
  (strings: TemplateStringsArray, ...values: CodeValue[]) => new Template(strings, values),
  {
    from(origin: object | null): CodeTag {
      if (typeof origin !== 'object') fail('origin', 'a Span, a node or null', origin)
      return (strings, ...values) => new Template(strings, values, origin)
    },
  },
)

/** The items but `null`, `undefined` and `false`, with `separator` between them. A line end in it is a `newline()`. */
export function join(items: Iterable<CodeValue>, separator = ''): Fragment {
  return new Joined(items, separator)
}

type Nest = Template | Joined | readonly CodeValue[]

const isNest = (value: unknown): value is Nest =>
  typeof value === 'object' && (value instanceof Template || value instanceof Joined || Array.isArray(value))

const valuesOf = (nest: Nest): readonly CodeValue[] => (Array.isArray(nest) ? nest : (nest as Template).values)

function expectValue(value: unknown): void {
  if (typeof value === 'string' || value instanceof Fragment || value == null || value === false) return
  const isValid = typeof value === 'number' || typeof value === 'function' || value instanceof Span
  if (!isValid && !Array.isArray(value) && !isFork(value)) refuseValue(value)
}

/** Checks all that `root` holds, before any of it is written. `depth` is that of the fragments around it. */
function expectWritable(root: Nest, depth: number): void {
  const stack = [root, depth, 0]
  while (stack.length > 0) {
    const nesting = (stack.pop() as number) + 1
    const outer = stack.pop() as number
    const nest = stack.pop() as Nest
    const levels = nest instanceof Template ? outer + 1 : outer
    if (levels > DEEPEST || nesting > DEEPEST_IN_ALL) throw tooDeep()
    for (const value of valuesOf(nest)) {
      if (isNest(value)) stack.push(value, levels, nesting)
      else expectValue(value)
    }
  }
}

function tooDeep(cause?: unknown): RangeError {
  const message = `the fragment is nested too deep, or is cyclic: the limit is ${DEEPEST} levels; use join for a list`
  return new RangeError(message, { cause })
}

/** How far the writing of one template, join or array has got. */
interface Progress {
  nest: Nest
  /** A template's line, or the number of items that a join has written. */
  line: number
  index: number
  /** A template's. */
  outerMargin: Margin | undefined
  base: string
  scope: Scope | undefined
}

/** The templates that are being written. A function in one can append another, so they are counted across calls. */
let levels = 0
const DONE = Symbol()

/** Keeps its own stack, since 2,000 levels of calls would overflow the engine's. */
function writeFragment(writer: Writer, root: Nest): void {
  expectWritable(root, levels)
  const port = portOf(writer)
  const { margin } = port.indentation
  const stack: Progress[] = []
  try {
    port.indentToLine()
    stack.push(begin(port, root))
    while (stack.length > 0) {
      const value = advance(writer, port, stack[stack.length - 1])
      if (value === DONE) end(port, stack.pop() as Progress, true)
      else if (typeof value === 'string' || typeof value === 'number') writer.write(`${value}`)
      else if (isNest(value)) stack.push(begin(port, value))
      else if (typeof value === 'function') {
        expectWritten(port, value(writer))
        port.mapper.release()
      } else if (value instanceof Span) writer.copy(value)
      else if (value) writer.append(value)
    }
  } catch (error) {
    throw isOverflow(error) && levels > DEEPEST / 10 ? tooDeep(error) : error
  } finally {
    while (stack.length > 0) end(port, stack.pop() as Progress, false)
    port.indentation.margin = margin
  }
}

function begin(port: Port, nest: Nest): Progress {
  const progress: Progress = { nest, line: 0, index: 0, outerMargin: undefined, base: '', scope: undefined }
  if (!(nest instanceof Template)) return progress
  if (nest.origin !== undefined) progress.scope = port.enter(nest.origin)
  levels++
  progress.index = 1
  const { lines } = nest
  if (lines.length > 1) {
    const { indentation, mapper } = port
    progress.outerMargin = indentation.margin
    progress.base = indentation.text
    indentation.set(progress.base + lines[0][0])
    if (!mapper.owesIndentation) mapper.indent(lines[0][0])
  }
  return progress
}

function end(port: Port, { nest, outerMargin, scope }: Progress, isComplete: boolean): void {
  if (nest instanceof Template) levels--
  if (outerMargin) port.indentation.margin = outerMargin
  if (scope) port.leave(scope, isComplete)
  else if (!Array.isArray(nest)) port.mapper.release()
}

/** Writes the text up to the next value, and returns that. */
function advance(writer: Writer, port: Port, progress: Progress): CodeValue | typeof DONE {
  const { nest } = progress
  if (nest instanceof Template) return advanceTemplate(writer, port, progress, nest)
  const values = valuesOf(nest)
  while (progress.index < values.length) {
    const value = values[progress.index++]
    if (value == null || value === false) continue
    if (nest instanceof Joined && progress.line++ > 0) writeSeparator(writer, nest.separator)
    return value
  }
  return DONE
}

function advanceTemplate(
  writer: Writer,
  port: Port,
  progress: Progress,
  { lines, values }: Template,
): CodeValue | typeof DONE {
  while (progress.line < lines.length) {
    const line = lines[progress.line]
    while (progress.index < line.length) {
      const piece = line[progress.index++]
      if (typeof piece === 'number') return values[piece]
      if (piece !== '') writer.write(piece)
    }
    progress.index = 1
    if (++progress.line < lines.length) {
      port.indentation.set(progress.base + lines[progress.line][0])
      writer.newline()
    }
  }
  return DONE
}

function writeSeparator(writer: Writer, lines: string[]): void {
  for (let i = 0; i < lines.length; i++) {
    if (i > 0) writer.newline()
    if (lines[i] !== '') writer.write(lines[i])
  }
}
