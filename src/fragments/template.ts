// What `code` and `join` return, and how it is written. This file is tuned: a large tree of fragments is slow to reach
// in memory, so it is walked once. The walk has its own stack, since 2,000 levels of calls would overflow the engine's.

import { isOverflow } from '../source/errors.js'
import { portOf } from '../writer/chunk-writer.js'
import { Fragment } from '../writer/fragment.js'
import type { Port, Reindenter, Within } from '../writer/port.js'
import type { QuasiLine, Quasis } from './quasis.js'
import { type CodeValue, writeOther } from './values.js'
import type { Writer } from './writer.js'

/** Levels of `code` in `code`. No real source nests so deep: a deeper fragment is a list that should use `join`. */
const DEEPEST = 2500
/** If the call stack overflows under this many nested `append` calls, the fragments are reported as the cause. */
const MANY_CALLS = 100

const ARRAY: Quasis = { pieces: [''], isList: true, isBare: false, margin: undefined }

const NO_VALUES: readonly CodeValue[] = []

/** The `append` calls that are under way. */
let calls = 0

export class Template extends Fragment {
  // The fields are only declared, since field initializers would cost a call for each fragment.
  declare readonly quasis: Quasis
  /** A lone string stands without its array, as half of all fragments are a name or a literal. */
  declare readonly values: Iterable<CodeValue> | string
  /** Undefined for a fragment with no origin of its own. */
  declare readonly origin: object | null | undefined

  constructor(quasis: Quasis, values: Iterable<CodeValue> | string, origin: object | null | undefined) {
    super()
    this.quasis = quasis
    this.values = values
    this.origin = origin
  }

  writeTo(writer: Writer): void {
    const { mapper } = portOf(writer)
    const { offset } = mapper.text
    const restoreMark = mapper.saveMark()
    const walk = new TemplateWalk(writer, this)
    const outer = calls++
    try {
      for (let value = walk.next(); value !== undefined; value = walk.next()) writeOther(writer, value)
    } catch (cause) {
      walk.close()
      if (mapper.text.offset === offset) restoreMark()
      if (outer < MANY_CALLS || !isOverflow(cause)) throw cause
      throw new RangeError('the fragment is cyclic, or is nested too deep through its functions', { cause })
    } finally {
      calls = outer
    }
  }
}

/** How far the writing of one template, join or array has got. */
class Frame {
  quasis = ARRAY
  values: readonly CodeValue[] = NO_VALUES
  /** The array or other collection that `values` was read from. */
  collection: Iterable<CodeValue> = this.values
  index = 0
  hasItem = false
  /** How many templates are open, counting this one. */
  levels = 0
  scope: Within | undefined
  /**
   * The innermost origin, of this fragment or of one around it, and the output's offset when that origin was entered.
   */
  origin: object | null = null
  start = -1
  /**
   * For a fragment of several lines: the indentation of the line on which it landed, and what to restore at its end.
   */
  base = ''
  restore: (() => void) | undefined
}

/** What a template or list takes from the one around it. */
type Outer = Pick<Frame, 'levels' | 'origin' | 'start'>

const OUTSIDE: Outer = { levels: 0, origin: null, start: -1 }

/** Writes the strings, arrays, templates and joins in a value. Any other value in them is left to the caller. */
export class TemplateWalk {
  readonly #writer: Writer
  /** Entries past the depth are kept, to be used again. */
  readonly #stack: Frame[] = []
  #depth = 0
  #root: CodeValue
  readonly #outside: Outer

  /** `origin` is one that the caller has just entered, whose name is to go on the first text. */
  constructor(writer: Writer, root: CodeValue, origin?: object | null) {
    this.#writer = writer
    this.#root = root
    this.#outside = origin ? { levels: 0, origin, start: portOf(writer).mapper.text.offset } : OUTSIDE
  }

  /** Writes up to the next value that is left to the caller, and returns that value, or undefined at the end. */
  next(): CodeValue {
    const writer = this.#writer
    const port = portOf(writer)
    const stack = this.#stack
    let value = this.#root
    this.#root = undefined
    for (;;) {
      if (typeof value === 'string') (port.reindenter ?? writer).write(value)
      else if (value instanceof Template) {
        const { quasis, values, origin } = value
        if (typeof values === 'string') writeLone(writer, port, values, origin)
        else {
          begin(writer, port, stack, this.#depth, this.#outside, quasis, values, origin)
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
  stack: Frame[],
  depth: number,
  outside: Outer,
  quasis: Quasis,
  values: Iterable<CodeValue>,
  origin: object | null | undefined,
): void {
  const outer = depth > 0 ? stack[depth - 1] : outside
  const levels = outer.levels + (quasis.isList ? 0 : 1)
  if (levels > DEEPEST) {
    throw new RangeError(`the fragment is nested too deep: the limit is ${DEEPEST} levels, so use join for a list`)
  }
  // In a cycle the stack repeats, so its top soon meets its middle.
  if (depth > 0 && stack[depth >> 1].collection === values)
    throw new RangeError('the fragment is cyclic: it holds itself')
  if (depth === stack.length) stack.push(new Frame())
  const frame = stack[depth]
  frame.scope = origin === undefined ? undefined : port.enter(origin)
  frame.quasis = quasis
  frame.collection = values
  frame.values = Array.isArray(values) ? values : [...values]
  frame.index = 0
  frame.hasItem = false
  frame.levels = levels
  frame.restore = undefined
  if (quasis.margin !== undefined) beginLines(port, frame, quasis.margin, quasis.reindenterFor?.(writer))
  frame.origin = origin === undefined ? outer.origin : origin
  frame.start = origin === undefined ? outer.start : port.mapper.text.offset
}

function beginLines(port: Port, frame: Frame, margin: string, reindenter: Reindenter | undefined): void {
  const { indentation, mapper } = port
  frame.restore = port.override(reindenter && { reindenter })
  frame.base = port.landing
  indentation.set(frame.base + margin)
  if (!mapper.owesIndentation) mapper.indent(margin)
  reindenter?.begin()
}

function end(port: Port, { quasis, scope, restore }: Frame, isComplete: boolean): void {
  restore?.()
  if (scope) port.leave(scope, isComplete)
  else if (quasis !== ARRAY) port.mapper.release()
}

/** Writes the text up to the next value that is not skipped, and returns that value, or undefined at the end. */
function advance(writer: Writer, port: Port, frame: Frame): CodeValue {
  const { quasis, values } = frame
  const { pieces, isList } = quasis
  // The values so far were empty, such as a function's modifiers. The origin's name must still go on its first text.
  if (frame.index > 0 && frame.start === port.mapper.text.offset) port.mark(frame.origin)
  for (;;) {
    const index = frame.index++
    const value = index < values.length ? values[index] : undefined
    const isSkipped = value == null || value === false
    if (!isList || (frame.hasItem && !isSkipped)) {
      const piece = pieces[isList ? 0 : index]
      if (typeof piece !== 'string') writeLines(writer, port, piece, frame.base)
      else if (piece !== '') writer.write(piece)
    }
    if (!isSkipped) {
      frame.hasItem = true
      return value
    }
    if (index >= values.length) {
      if (quasis.closing) writeLines(writer, port, quasis.closing, frame.base, frame.origin)
      return undefined
    }
  }
}

/** The lines map to the last token of `closed`, if that origin is given. */
function writeLines(writer: Writer, port: Port, lines: QuasiLine[], base: string, closed?: object | null): void {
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
