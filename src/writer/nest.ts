// What `code` and `join` return, and how it is written. This file is tuned: a large tree of fragments is slow to reach
// in memory, so it is walked once. The walk has its own stack, since 2,000 levels of calls would overflow the engine's.

import { fail, isOverflow } from '../source/errors.js'
import { Span } from '../source/span.js'
import type { CodeValue } from './code.js'
import { Fragment } from './fragment.js'
import type { Form, GapLine } from './gaps.js'
import type { Margin } from './indentation.js'
import { isPromise, type Port, type Reindenter, type Scope } from './port.js'
import { expectWritten, holdsCode, isFork, portOf, refuseValue, type Writer } from './writer.js'

/** Levels of `code` in `code`. No source nests so deep, so more is a list that wants `join`. */
const DEEPEST = 2500
/** Fragments within the functions of fragments. A full stack under so many is put down to them. */
const MANY_CALLS = 100

const ARRAY: Form = { gaps: [''], isList: true, isBare: false, margin: undefined }

/** The `append` calls that are under way. */
let calls = 0

export class Nest extends Fragment {
  // Declared only, since initializers are a further call.
  declare readonly form: Form
  /** A lone string stands without its array, as half of all fragments are a name or a literal. */
  declare readonly values: readonly CodeValue[] | string
  /** Undefined if it has none of its own. */
  declare readonly origin: object | null | undefined

  constructor(form: Form, values: readonly CodeValue[] | string, origin: object | null | undefined) {
    super()
    this.form = form
    this.values = values
    this.origin = origin
  }

  writeTo(writer: Writer): void {
    const outer = calls++
    try {
      write(writer, this)
    } catch (cause) {
      if (outer < MANY_CALLS || !isOverflow(cause)) throw cause
      throw new RangeError('the fragment is cyclic, or is nested too deep through its functions', { cause })
    } finally {
      calls = outer
    }
  }

  /** Or `+` and `Array.prototype.join` would write `[object Object]`. */
  override toString(): never {
    throw new TypeError('a fragment is not a string: put it in code or join, or append it to a writer')
  }
}

export function expectValue(value: unknown, what?: string): void {
  if (typeof value === 'string' || value instanceof Fragment || value == null || value === false) return
  const isValid = typeof value === 'number' || typeof value === 'function' || Array.isArray(value)
  if (!isValid && !(value instanceof Span) && !isFork(value)) refuseValue(value, what)
}

/** How far the writing of one template, join or array has got. */
class Progress {
  form = ARRAY
  values: readonly CodeValue[] = ARRAY.gaps as string[]
  index = 0
  hasItem = false
  /** The templates that it is within, with itself. */
  levels = 0
  scope: Scope | undefined
  /** The innermost origin, its own or not, and the offset at which that began. */
  origin: object | null = null
  start = -1
  /** If it has several lines: the indentation of the one on which it landed, and the margin to go back to. */
  base = ''
  outerMargin: Margin | undefined
  outerReindenter: Reindenter | undefined
}

/** What a template or list takes from the one around it. */
type Outer = Pick<Progress, 'levels' | 'origin' | 'start'>

const OUTSIDE: Outer = { levels: 0, origin: null, start: -1 }

function write(writer: Writer, root: Nest): void {
  // A fork may be one of thousands, which must not hold a buffer each.
  if (!isFork(writer)) portOf(writer).mapper.text.reserve()
  const walk = new Walk(writer, root)
  try {
    for (let value = walk.next(); value !== undefined; value = walk.next()) writeOther(writer, value)
  } finally {
    walk.close()
  }
}

/** Writes the strings, arrays and nests of a value, and leaves each other value in them to its caller. */
export class Walk {
  readonly #writer: Writer
  /** Entries past the depth are kept, to be used again. */
  readonly #stack: Progress[] = []
  #depth = 0
  #root: CodeValue
  readonly #outside: Outer

  /** `origin` is one that the caller has just entered, whose name is to go on the first text. */
  constructor(writer: Writer, root: CodeValue, origin?: object | null) {
    this.#writer = writer
    this.#root = root
    this.#outside = origin ? { levels: 0, origin, start: portOf(writer).mapper.text.offset } : OUTSIDE
  }

  /** Writes up to the next such value, and returns that, or at the end undefined. */
  next(): CodeValue {
    const writer = this.#writer
    const port = portOf(writer)
    const stack = this.#stack
    let value = this.#root
    this.#root = undefined
    for (;;) {
      if (typeof value === 'string') (port.reindenter ?? writer).write(value)
      else if (value instanceof Nest) {
        const { form, values, origin } = value
        if (typeof values === 'string') writeLone(writer, port, values, origin)
        else {
          begin(writer, port, stack, this.#depth, this.#outside, form, values, origin)
          this.#depth++
        }
      } else if (Array.isArray(value)) {
        begin(writer, port, stack, this.#depth, this.#outside, ARRAY, value, undefined)
        this.#depth++
      } else if (value !== undefined) return value

      if (this.#depth === 0) return undefined
      value = advance(writer, port, stack[this.#depth - 1])
      if (value === undefined) end(port, stack[--this.#depth], true)
    }
  }

  /** Ends what an error has left open. */
  close(): void {
    while (this.#depth > 0) end(portOf(this.#writer), this.#stack[--this.#depth], false)
  }
}

function begin(
  writer: Writer,
  port: Port,
  stack: Progress[],
  depth: number,
  outside: Outer,
  form: Form,
  values: readonly CodeValue[],
  origin: object | null | undefined,
): void {
  const outer = depth > 0 ? stack[depth - 1] : outside
  const levels = outer.levels + (form.isList ? 0 : 1)
  if (levels > DEEPEST) {
    throw new RangeError(`the fragment is nested too deep: the limit is ${DEEPEST} levels, so use join for a list`)
  }
  // In a cycle the stack repeats, so its top soon meets its middle.
  if (depth > 0 && stack[depth >> 1].values === values) throw new RangeError('the fragment is cyclic: it holds itself')
  if (depth === stack.length) stack.push(new Progress())
  const progress = stack[depth]
  progress.scope = origin === undefined ? undefined : port.enter(origin)
  progress.form = form
  progress.values = values
  progress.index = 0
  progress.hasItem = false
  progress.levels = levels
  if (form.margin !== undefined) beginLines(port, progress, form.margin)
  if (form.reindenterFor) port.reindenter = form.reindenterFor(writer)
  progress.origin = origin === undefined ? outer.origin : origin
  progress.start = origin === undefined ? outer.start : port.mapper.text.offset
}

function beginLines(port: Port, progress: Progress, margin: string): void {
  const { indentation, mapper } = port
  progress.outerMargin = indentation.margin
  progress.outerReindenter = port.reindenter
  port.indentToLine()
  progress.base = indentation.text
  indentation.set(progress.base + margin)
  if (!mapper.owesIndentation) mapper.indent(margin)
}

function end(port: Port, progress: Progress, isComplete: boolean): void {
  const { form, scope } = progress
  if (form.margin !== undefined) {
    port.indentation.margin = progress.outerMargin as Margin
    port.reindenter = progress.outerReindenter
  }
  if (scope) port.leave(scope, isComplete)
  else if (form !== ARRAY) port.mapper.release()
}

/** Writes the text up to the next value that is not skipped, and returns that, or at the end undefined. */
function advance(writer: Writer, port: Port, progress: Progress): CodeValue {
  const { form, values } = progress
  const { gaps, isList } = form
  // The values so far were empty, such as a function's modifiers. The origin's name must still go on its first text.
  if (progress.index > 0 && progress.start === port.mapper.text.offset) port.mark(progress.origin)
  for (;;) {
    const index = progress.index++
    const value = index < values.length ? values[index] : undefined
    const isSkipped = value == null || value === false
    if (!isList || (progress.hasItem && !isSkipped)) {
      const gap = gaps[isList ? 0 : index]
      if (typeof gap !== 'string') writeLines(writer, port, gap, progress.base)
      else if (gap !== '') writer.write(gap)
    }
    if (!isSkipped) {
      progress.hasItem = true
      return value
    }
    if (index >= values.length) {
      if (form.closing) writeLines(writer, port, form.closing, progress.base, progress.origin)
      return undefined
    }
  }
}

/** The lines map to the last token of `closed`, if that origin is given. */
function writeLines(writer: Writer, port: Port, lines: GapLine[], base: string, closed?: object | null): void {
  for (let i = 0; i < lines.length; i++) {
    const { margin, text } = lines[i]
    if (i > 0) {
      port.indentation.set(base + margin)
      writer.newline()
    }
    if (text === '') continue
    if (closed) port.mark(closed, true)
    writer.write(text)
  }
}

function writeLone(writer: Writer, port: Port, text: string, origin: object | null | undefined): void {
  const target = port.reindenter ?? writer
  const scope = origin === undefined ? undefined : port.enter(origin)
  let isComplete = false
  try {
    target.write(text)
    isComplete = true
  } finally {
    if (scope) port.leave(scope, isComplete)
    else port.mapper.release()
  }
}

export function writeOther(writer: Writer, value: CodeValue): void {
  const port = portOf(writer)
  if (typeof value === 'number') writer.write(`${value}`)
  else if (value instanceof Span) (port.reindenter ?? writer).copy(value, port.reading.editor?.detail)
  else if (value instanceof Fragment || isFork(value)) writer.append(value)
  else if (typeof value !== 'function') refuseValue(value)
  else {
    const { margin } = port.indentation
    const { offset } = port.mapper.text
    try {
      port.indentToLine()
      const result = value(writer)
      expectWritten(writer, result)
      if (port.reading.editor && port.mapper.text.offset === offset) expectNothingLost(writer, result)
    } finally {
      port.indentation.margin = margin
      port.mapper.release()
    }
  }
}

/** In an edit, a function that returns its code in place of writing it would delete the target's code in silence. */
function expectNothingLost(writer: Writer, result: unknown): void {
  const what = "a function in an edit's value"
  if (isPromise(result)) throw new TypeError(`${what} must be synchronous, but it wrote nothing and returned a promise`)
  if (result !== '' && holdsCode(writer, result)) {
    fail(
      `the result of ${what}`,
      'no code, as only what it writes is kept: write the code, or give it as the value',
      result,
    )
  }
}
