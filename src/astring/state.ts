// The writer that astring's handlers write through.

import type { Node as EstreeNode } from 'estree'
import { prepareNames, tracksNodes } from '../estree/options.js'
import type { Language } from '../estree/printer/verbs.js'
import { JAVASCRIPT } from '../estree/syntax/javascript.js'
import type { TreeNode } from '../estree/tree/kinds.js'
import { Writer } from '../fragments/writer.js'
import type { MapGenerator } from '../sinks/generator-sink.js'
import { expectType, fail } from '../source/errors.js'
import type { Position } from '../source/node.js'
import { portOf } from '../writer/chunk-writer.js'
import type { Origin } from '../writer/origins.js'
import type { Output } from '../writer/text-buffer.js'
import { HANDLERS } from './generator.js'
import { type MapSettings, namesOf, precedencesOf, UNNAMED, writerOptionsOf } from './options.js'
import { OutputEditor } from './output-editor.js'
import { PRINTER, RoutingPrinter } from './routing-printer.js'
import type { Tracker } from './tracker.js'
import { parentFinder } from './tree.js'
import type { FormatOptions, Outlets } from './types.js'

/** A handler for each node type. */
export type Generator = {
  [Type in EstreeNode['type']]: (node: EstreeNode & { type: Type }, state: State) => void
}

/** The default handlers. Spread them into your own, or change them. */
export const GENERATOR = HANDLERS as Generator

export interface GeneratorOptions extends FormatOptions {
  generator?: Generator | (Generator & Record<string, unknown>) | undefined
}

export interface Options<Output = null> extends GeneratorOptions, Outlets<Output> {}

interface StateMapping {
  generated: Position
  original: Position
  /** The source of nodes that name none. Assign it to switch. */
  source: string
  name?: string
}

/** @internal One call of `generate` or `print`. */
export interface Job extends MapSettings {
  root: TreeNode
  language: Language
}

export class State extends Writer {
  generator: Generator
  expressionsPrecedence: Record<string, number>
  writeComments: boolean
  sourceMap: MapGenerator | undefined
  /** The number of LFs in `lineEnd`. Nothing here depends on it. */
  lineEndSize: number
  /** @internal */
  declare [PRINTER]: RoutingPrinter
  #mapping: StateMapping | undefined
  #editor: OutputEditor | undefined

  constructor(options?: Options<Output | null> | null)
  /** @internal */
  constructor(options: Options<Output | null>, job: Job)
  constructor(options?: Options<Output | null> | null, job?: Job) {
    const given = expectType('options', 'object', options ?? {})
    const settings = job ?? { outlets: given, detail: given.detail ?? 'writes', names: namesOf(given) }
    super(writerOptionsOf(given, settings))
    this.generator = expectType('generator', 'object', given.generator ?? GENERATOR)
    this.expressionsPrecedence = precedencesOf(given)
    this.writeComments = Boolean(given.comments)
    this.sourceMap = settings.outlets.sourceMap ?? undefined
    this.lineEndSize = this.lineEnd === '\n' ? 1 : this.lineEnd.split('\n').length - 1
    const port = portOf(this)
    prepareNames(port, settings.detail, settings.names)
    const mapsNodes = job !== undefined && tracksNodes(job.detail, port)
    this[PRINTER] = new RoutingPrinter(this, {
      port,
      ownWrite: write,
      mapsNodes,
      names: settings.names,
      language: job?.language ?? JAVASCRIPT,
      parentOf: job && parentFinder(job.root),
    })
  }

  /** As in astring, a number, bigint or boolean is written as its text. */
  override write(code: string | number | bigint | boolean, node?: Origin | null): void {
    this[PRINTER].write(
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
    this[PRINTER].suggestLine()
  }

  /** A fork has the fields that a generator added, but not a replaced `write`, which serves this state. */
  override fork(): this {
    const fork = super.fork()
    const { settings, tracker } = this[PRINTER]
    fork[PRINTER] = new RoutingPrinter(fork, { ...settings, port: portOf(fork) })
    if (tracker) fork.#tracker?.continueFrom(tracker)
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
      text.redirect(stream)
      return
    }
    expectType('output', 'string', value)
    if (mapper.owesIndentation && !value.endsWith(this.lineEnd)) mapper.oweIndentation(false)
    this.#editor ??= new OutputEditor(mapper)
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
        return (origins.source?.name === UNNAMED ? undefined : origins.source?.name) as string
      },
      set source(name: string) {
        // Kept, so that switching back finds its text and its map again.
        if (origins.source) origins.add(origins.source)
        origins.use(name == null ? undefined : origins.sourceOf(expectType('mapping.source', 'string', name)))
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
    return this[PRINTER].tracker
  }
}

const { write } = State.prototype

function textOf(code: unknown): string {
  const isPrintable = typeof code === 'number' || typeof code === 'bigint' || typeof code === 'boolean'
  return isPrintable ? `${code}` : fail('code', 'a string or a number', code)
}
