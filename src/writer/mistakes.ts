// The mistakes that would lose code or mappings in silence. Each message names the remedy.

import { describe, fail, isCount, isFromSecondCopy, isObject } from '../source/errors.js'
import { type Located, ownStartOf } from '../source/node.js'
import type { Source } from '../source/source.js'

/** What a program has and a file's name does not: a line end, a statement's end, an assignment, a call or a keyword. */
const CODE = /[\n\r]|[;}]\s*$|\s=>?\s|\w\(.*\)$|^(const|let|var|function|class|import|export|throw) (?!.*\.\w+$)/

export function expectName(source: string): string {
  return CODE.test(source) ? fail('source', "a file's name, or new Source(name, text) for its code", source) : source
}

/** The fields in which other parsers keep a number, and those in which they keep an object with the place. */
const NUMBER_FIELDS = ['from', 'pos', 'startOffset', 'startIndex', 'offset', 'line', 'first_line']
const PLACE_FIELDS = ['position', 'location', 'sourceCodeLocation', 'span', 'loc', 'start', 'source']

function hasNumber(value: unknown): boolean {
  return isObject(value) && NUMBER_FIELDS.some((field) => isCount(value[field]))
}

function isPlace(value: unknown, field: string): boolean {
  if (!isObject(value) || 'type' in value) return false
  // A `loc` with lines is one that we read. If it gave no place, that is because it holds none.
  return hasNumber(value) || isCount(value.start) || (field !== 'loc' && hasNumber(value.start))
}

/** Refuses a node that says where it is in fields that only `locate` can read. */
export function refuseOtherParser(node: Located): void {
  const fields = node as Record<string, unknown>
  const field =
    NUMBER_FIELDS.find((name) => isCount(fields[name])) ?? PLACE_FIELDS.find((name) => isPlace(fields[name], name))
  if (field === undefined) return
  refuseSecondCopy(node)
  throw new TypeError(
    `an origin must be located by ESTree's fields, but has its place in ${describe(field)}: ` +
      'give the option locate, a function that returns [start, end] for a node',
  )
}

/** For a source with no text: refuses a node whose line and column can be found only from the text. */
export function refuseOffsets(node: Located, source: Source): void {
  refuseSecondCopy(node)
  const position = node.loc?.start
  // A parser that puts an offset in `loc`, as Peggy and Vue do, counts columns from 1.
  if (!isCount(position ? position.offset : ownStartOf(node))) return
  throw new TypeError(
    `an origin must be located by line and column, but has an offset in ${describe(source.name)}, which has no text: ` +
      'give new Source(name, text) as the option source',
  )
}

function refuseSecondCopy(origin: object): void {
  if (isFromSecondCopy(origin)) fail('origin', 'a Span or a node', origin)
}

/** What such a function writes after an `await` would land in the wrong place. */
export function refuseAsync(what: string): never {
  throw new TypeError(`${what} must be synchronous, but it returns a promise: await first, or write to a fork`)
}

export function isAsync(value: object): boolean {
  return (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'AsyncFunction'
}

export function isPromise(value: unknown): boolean {
  return typeof (value as PromiseLike<unknown>)?.then === 'function'
}

/** Whether a function's result passes a test, or is an array with an item that does. */
export function holds(result: unknown, test: (item: unknown) => boolean): boolean {
  return Array.isArray(result) ? result.flat(9).some(test) : test(result)
}
