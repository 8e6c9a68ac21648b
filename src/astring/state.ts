// The writer that astring's handlers write through.

import * as astring from 'astring'
import type { MapGenerator } from '../sinks/generator-sink.js'
import { TeeSink } from '../sinks/tee-sink.js'
import { expectType, fail, isCount } from '../source/errors.js'
import type { Position } from '../source/node.js'
import type { Origin } from '../writer/origins.js'
import type { Output } from '../writer/text-buffer.js'
import { partsOf, SPAWN, Writer, type WriterOptions } from '../writer/writer.js'
import { GENERATOR } from './generator.js'
import { TRACKER, type Tracker } from './nodes/tracker.js'
import { OutputEditor } from './output-editor.js'
import { defaultSourceOf, publicName, sinkFor } from './source-map-option.js'
import { TREE, type Tree } from './tree.js'
import type { Generator, Options } from './types.js'

// astring exports these, but its declarations leave them out.
const untyped = astring as unknown as { EXPRESSIONS_PRECEDENCE: Record<string, number>; NEEDS_PARENTHESES: number }
export const { EXPRESSIONS_PRECEDENCE, NEEDS_PARENTHESES } = untyped

interface StateMapping {
  generated: Position
  original: Position
  /** The source of nodes that name none. Assign it to switch. */
  source: string
  name?: string
}

function writerOptions(options: Options<Output | null>): WriterOptions {
  const { sourceMap, startingIndentLevel } = options
  if (!isCount(startingIndentLevel ?? 0)) fail('startingIndentLevel', 'a whole number from 0', startingIndentLevel)
  let { sink, source } = options
  if (sourceMap != null) {
    const feeder = sinkFor(sourceMap, options.detail === 'nodes')
    sink = sink == null ? feeder : new TeeSink(sink, feeder)
    source ??= defaultSourceOf(sourceMap)
  }
  return {
    sink,
    source,
    sources: options.sources,
    output: options.output ?? undefined,
    lineTerminators: options.lineTerminators,
    indent: options.indent,
    lineEnd: options.lineEnd,
    indentLevel: startingIndentLevel,
    names: options.names,
  }
}

export class State extends Writer {
  generator: Generator
  expressionsPrecedence: Record<string, number>
  writeComments: boolean
  sourceMap: MapGenerator | undefined
  /** The number of LFs in `lineEnd`. Nothing here depends on it. */
  lineEndSize: number
  /** @internal */
  declare [TRACKER]: Tracker | undefined
  /** @internal */
  declare [TREE]: Tree | undefined
  readonly #mapper = partsOf(this).mapper
  readonly #origins = partsOf(this).origins
  #mapping: StateMapping | undefined
  #editor: OutputEditor | undefined

  constructor(options?: Options<Output | null> | null) {
    const given = expectType('options', 'object', options ?? {})
    super(writerOptions(given))
    this.generator = expectType('generator', 'object', given.generator ?? GENERATOR)
    this.expressionsPrecedence = expectType(
      'expressionsPrecedence',
      'object',
      given.expressionsPrecedence ?? EXPRESSIONS_PRECEDENCE,
    )
    this.writeComments = Boolean(given.comments)
    this.sourceMap = given.sourceMap ?? undefined
    this.lineEndSize = this.lineEnd === '\n' ? 1 : this.lineEnd.split('\n').length - 1
    this[TRACKER] = undefined
    this[TREE] = undefined
  }

  /** As in astring, a number, bigint or boolean is written as its text. */
  override write(code: string | number | bigint | boolean, node?: Origin | null): void {
    const text = typeof code === 'string' ? code : textOf(code)
    const mapper = this.#mapper
    const tracker = this[TRACKER]
    const origin = typeof node === 'object' ? node : null
    if (tracker !== undefined) tracker.write(text, origin)
    else if (origin === null || mapper.sink === undefined) mapper.write(text)
    else mapper.writeFrom(text, origin, this.#origins.locate(origin))
  }

  override mark(origin: Origin | null): void {
    super.mark(origin)
    this[TRACKER]?.noteMark()
  }

  override newline(): void {
    super.newline()
    this[TRACKER]?.noteNewLine()
  }

  /** The text so far, or the stream if there is one. After an assignment the position follows the new text. */
  get output(): string {
    const { text } = this.#mapper
    text.flush()
    return (text.output as unknown as string | undefined) ?? text.toString()
  }

  set output(value: string) {
    const mapper = this.#mapper
    const { text } = mapper
    if (text.output) {
      const stream = value as unknown as Output
      if (typeof stream?.write !== 'function') fail('output', 'another stream, as the text is not kept', value)
      text.flush()
      text.output = stream
      return
    }
    expectType('output', 'string', value)
    if (mapper.indent && !value.endsWith(this.lineEnd)) mapper.indent = undefined
    this.#editor ??= new OutputEditor(text)
    this.#editor.assign(value)
  }

  /** Undefined if no map is being made, as in astring. */
  get mapping(): StateMapping | undefined {
    const origins = this.#origins
    const noteNewSource = (): void => this[TRACKER]?.noteNewSource()
    if (!this.#mapper.sink) return undefined
    this.#mapping ??= {
      generated: this,
      original: null as unknown as Position,
      name: undefined,
      get source(): string {
        return publicName(origins.source?.name) as string
      },
      set source(name: string) {
        // Kept, so that switching back finds its text and its map again.
        if (origins.source) origins.byName.set(origins.source.name, origins.source)
        origins.source = name == null ? undefined : origins.named(expectType('mapping.source', 'string', name))
        noteNewSource()
      },
    }
    return this.#mapping
  }

  set mapping(value: StateMapping | undefined) {
    if (value && this.mapping) this.mapping.source = value.source
  }

  // Some generators correct astring's count by hand. Ours is already right, so their assignments are ignored.
  override get line(): number {
    return super.line
  }

  override set line(_ignored: number) {}

  override get column(): number {
    return super.column
  }

  override set column(_ignored: number) {}

  override get offset(): number {
    return super.offset
  }

  /** astring's state has no `offset`, so a generator that assigns one means a field of its own. */
  override set offset(value: number) {
    Object.defineProperty(this, 'offset', { value, writable: true, enumerable: true, configurable: true })
  }

  /** @internal A fork has the fields that a generator added, but not a replaced `write`, which serves this state. */
  override [SPAWN](options: WriterOptions): Writer {
    const fork = new State({ sink: options.sink, lineTerminators: options.lineTerminators, names: options.names })
    const { write: _replaced, ...fields } = this as { write: unknown }
    Object.assign(fork, fields)
    fork[TRACKER] = this[TRACKER]?.fork(fork)
    return fork
  }
}

function textOf(code: unknown): string {
  const isPrintable = typeof code === 'number' || typeof code === 'bigint' || typeof code === 'boolean'
  return isPrintable ? `${code}` : fail('code', 'a string or a number', code)
}
