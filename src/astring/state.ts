// The writer that astring's handlers write through.

import type { TreeNode } from '../estree/tree.js'
import type { MapGenerator } from '../sinks/generator-sink.js'
import { expectType, fail } from '../source/errors.js'
import type { Position } from '../source/node.js'
import type { Origin } from '../writer/origins.js'
import type { Output } from '../writer/text-buffer.js'
import { portOf, Writer } from '../writer/writer.js'
import { GENERATOR } from './generator.js'
import { precedencesOf, publicName, writerOptionsOf } from './options.js'
import { OutputEditor } from './output-editor.js'
import { RoutingPrinter } from './routing-printer.js'
import type { Tracker } from './tracker.js'
import type { ParentOf } from './tree.js'
import type { Generator, Options } from './types.js'

interface StateMapping {
  generated: Position
  original: Position
  /** The source of nodes that name none. Assign it to switch. */
  source: string
  name?: string
}

/** @internal */
export let attachPrinter: (state: State, tracker?: Tracker, parentOf?: ParentOf) => RoutingPrinter

export class State extends Writer {
  generator: Generator
  expressionsPrecedence: Record<string, number>
  writeComments: boolean
  sourceMap: MapGenerator | undefined
  /** The number of LFs in `lineEnd`. Nothing here depends on it. */
  lineEndSize: number
  #printer: RoutingPrinter
  #mapping: StateMapping | undefined
  #editor: OutputEditor | undefined

  static {
    const { write } = State.prototype
    attachPrinter = (state, tracker, parentOf) => {
      state.#printer = new RoutingPrinter(state, { port: portOf(state), write, tracker, parentOf })
      return state.#printer
    }
  }

  constructor(options?: Options<Output | null> | null) {
    const given = expectType('options', 'object', options ?? {})
    super(writerOptionsOf(given))
    this.generator = expectType('generator', 'object', given.generator ?? GENERATOR)
    this.expressionsPrecedence = precedencesOf(given)
    this.writeComments = Boolean(given.comments)
    this.sourceMap = given.sourceMap ?? undefined
    this.lineEndSize = this.lineEnd === '\n' ? 1 : this.lineEnd.split('\n').length - 1
    this.#printer = attachPrinter(this)
  }

  /** As in astring, a number, bigint or boolean is written as its text. */
  override write(code: string | number | bigint | boolean, node?: Origin | null): void {
    this.#printer.write(
      typeof code === 'string' ? code : textOf(code),
      typeof node === 'object' ? (node as TreeNode) : null,
    )
  }

  override mark(origin: Origin | null): void {
    super.mark(origin)
    this.#tracker?.noteMark()
  }

  override newline(): void {
    super.newline()
    this.#tracker?.noteNewLine()
  }

  /** A fork has the fields that a generator added, but not a replaced `write`, which serves this state. */
  override fork(): this {
    const fork = super.fork()
    attachPrinter(fork, this.#tracker?.fork(portOf(fork)), this.#printer.host?.parentOf)
    return fork
  }

  /** The text so far, or the stream if there is one. After an assignment the position follows the new text. */
  get output(): string {
    const { text } = portOf(this).mapper
    text.flush()
    return (text.output as unknown as string | undefined) ?? text.toString()
  }

  set output(value: string) {
    const { mapper } = portOf(this)
    const { text } = mapper
    if (text.output) {
      const stream = value as unknown as Output
      if (typeof stream?.write !== 'function') fail('output', 'another stream, as the text is not kept', value)
      text.flush()
      text.output = stream
      return
    }
    expectType('output', 'string', value)
    if (mapper.owesIndentation && !value.endsWith(this.lineEnd)) mapper.oweIndentation(false)
    this.#editor ??= new OutputEditor(text)
    this.#editor.assign(value)
  }

  /** Undefined if no map is being made, as in astring. */
  get mapping(): StateMapping | undefined {
    const { mapper, origins } = portOf(this)
    const noteNewSource = (): void => this.#tracker?.noteNewSource()
    if (!mapper.hasSink) return undefined
    this.#mapping ??= {
      generated: this,
      original: null as unknown as Position,
      name: undefined,
      get source(): string {
        return publicName(origins.source?.name) as string
      },
      set source(name: string) {
        // Kept, so that switching back finds its text and its map again.
        if (origins.source) origins.add(origins.source)
        origins.source = name == null ? undefined : origins.sourceOf(expectType('mapping.source', 'string', name))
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

  get #tracker(): Tracker | undefined {
    return this.#printer.host?.tracker
  }
}

function textOf(code: unknown): string {
  const isPrintable = typeof code === 'number' || typeof code === 'bigint' || typeof code === 'boolean'
  return isPrintable ? `${code}` : fail('code', 'a string or a number', code)
}
