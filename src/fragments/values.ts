// What a template takes between its pieces of text, and how the values that hold no others are written.

import { fail } from '../source/errors.js'
import { Span } from '../source/span.js'
import { isFork, portOf } from '../writer/chunk-writer.js'
import { Fragment } from '../writer/fragment.js'
import { holds, isAsync, isPromise, refuseAsync } from '../writer/mistakes.js'
import type { Writer } from './writer.js'

export type CodeValue =
  | string
  | number
  | Span
  | Writer
  | Fragment
  // Typed as a method, whose parameter TypeScript checks loosely, so a function may ask for a subclass of `Writer`.
  | { call(writer: Writer): unknown }['call']
  | readonly CodeValue[]
  | null
  | undefined
  | false

/** @internal The items of an array are left until it is written, as it may be filled later. */
export function expectValue(value: unknown, what?: string): void {
  if (typeof value === 'string' || value instanceof Fragment || value == null || value === false) return
  if (typeof value === 'function' && isAsync(value)) refuseAsync('a function value')
  const isValid = typeof value === 'number' || typeof value === 'function' || Array.isArray(value)
  if (!isValid && !(value instanceof Span) && !isFork(value)) refuseValue(value, what)
}

/** @internal Checks the items of an array, and of the arrays in it, for a call that cannot be taken back later. */
export function expectValues(values: readonly unknown[], what?: string): void {
  const arrays = new Set([values])
  for (const array of arrays) {
    for (const item of array) {
      if (Array.isArray(item)) arrays.add(item)
      else expectValue(item, what)
    }
  }
}

/** @internal Writes a value that is no string, array or template. */
export function writeOther(writer: Writer, value: CodeValue): void {
  const port = portOf(writer)
  if (typeof value === 'number') writer.write(`${value}`)
  else if (value instanceof Span) (port.reindenter ?? writer).copy(value, port.reading.sliceDetail)
  else if (value instanceof Fragment || isFork(value)) writer.append(value)
  else if (typeof value !== 'function') refuseValue(value)
  else {
    const restore = port.override()
    try {
      port.indentToLine()
      call(writer, value)
    } finally {
      restore()
      port.mapper.release()
    }
  }
}

/** A function that returns its code in place of writing it is refused. */
function call(writer: Writer, value: (writer: Writer) => unknown): void {
  const { text } = portOf(writer).mapper
  const { offset } = text
  const result = value(writer)
  if (result === undefined) return
  if (holds(result, isPromise)) refuseAsync('a function value')
  // The writer itself comes back from methods that chain.
  const isCode = (item: unknown): boolean =>
    typeof item === 'string'
      ? item !== ''
      : item instanceof Span || item instanceof Fragment || (isFork(item) && item !== writer)
  if (text.offset === offset && holds(result, isCode)) {
    const wanted = 'no code, as only what it writes is kept: write the code, or give it as the value'
    fail('the result of a function value', wanted, result)
  }
}

function refuseValue(value: unknown, what = 'a template value'): never {
  return fail(what, 'a string, number, Span, fragment, function or array', value)
}
