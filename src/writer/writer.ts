// The writer: it checks arguments, keeps the indentation, and leaves text and mappings to its parts.

import { SpanCore } from '../source/core.js'
import { expectType, fail, isCount } from '../source/errors.js'
import { type LineTerminators, terminatorsOf } from '../source/lines.js'
import type { Source } from '../source/source.js'
import type { Span } from '../source/span.js'
import { Fragment, Recording } from './fragment.js'
import { Mapper, Next } from './mapper.js'
import { nowhere, type Origin, Origins, type Place } from './origins.js'
import { expectSink, type MappingSink } from './sink.js'
import { templateLines } from './template.js'
import { type Output, TextBuffer } from './text-buffer.js'

export interface WriterOptions {
  /** Is told the mappings. With no sink, origins are not looked at. */
  sink?: MappingSink
  /** The source, or its name, of origins that name none. */
  source?: Source | string
  /** The sources that origins name in `loc.source`. */
  sources?: readonly Source[]
  /** Takes the text in batches, and the writer keeps none. End with `flush()`. */
  output?: Output
  lineTerminators?: LineTerminators
  indent?: string
  /** What `newline()` writes. It has no effect on counting. */
  lineEnd?: string
  indentLevel?: number
  /** `false` leaves names out of the mappings. */
  names?: boolean
}

export type TemplateValue =
  string | number | Span | Writer | Fragment | (() => unknown) | readonly TemplateValue[] | null | undefined | false

/** @internal Lets astring's State reach the parts, under no name that a custom generator could also use. */
export let partsOf: (writer: Writer) => { mapper: Mapper; origins: Origins }
/** @internal The method that makes a fork's writer, for State to override. */
export const SPAWN = Symbol()

export class Writer {
  indent: string
  lineEnd: string
  indentLevel: number
  readonly #mapper: Mapper
  readonly #origins: Origins
  /** Only a fork has one. */
  #recording: Recording | undefined
  /** Within a template line: its whole indentation, and the level which that already counts. */
  #margin = ''
  #marginLevel = 0

  static {
    partsOf = (writer) => ({ mapper: writer.#mapper, origins: writer.#origins })
  }

  constructor(options: WriterOptions = {}) {
    const { sink, output } = expectType('options', 'object', options)
    const level = options.indentLevel ?? 0
    if (output != null && typeof output.write !== 'function') fail('output', 'an object with a write method', output)
    this.indent = expectType('indent', 'string', options.indent ?? '  ')
    this.lineEnd = expectType('lineEnd', 'string', options.lineEnd ?? '\n')
    this.indentLevel = isCount(level) ? level : fail('indentLevel', 'a whole number from 0', level)
    this.#origins = new Origins(options.source, options.sources)
    const text = new TextBuffer(terminatorsOf(options.lineTerminators), output ?? undefined)
    this.#mapper = new Mapper(
      text,
      sink == null ? undefined : expectSink(sink),
      expectType('names', 'boolean', options.names ?? true),
    )
  }

  /** The line, from 1, on which the next character will land. */
  get line(): number {
    return this.#mapper.text.line
  }

  /** The column, from 0, in which the next character will land, past any indentation that `newline()` still owes. */
  get column(): number {
    return this.#mapper.text.column + this.#owed
  }

  /** The offset at which the next character will land, past any indentation that `newline()` still owes. */
  get offset(): number {
    return this.#mapper.text.offset + this.#owed
  }

  /** Writes `code` unaltered. With no origin it continues what came before. */
  write(code: string, origin?: Origin | null): void {
    if (typeof code !== 'string') fail('code', 'a string', code)
    const mapper = this.#mapper
    if (origin == null || (mapper.sink === undefined && typeof origin === 'object')) mapper.write(code)
    else mapper.writeFrom(code, origin, this.#locate(origin))
  }

  /** The next text comes from `origin`, or from nowhere. */
  mark(origin: Origin | null): void {
    this.#mapper.markPlace(origin == null ? nowhere() : this.#locate(origin))
  }

  /** Each line that `body` writes comes from `origin`, unless it says otherwise. */
  within(origin: Origin | null, body: () => unknown): void {
    expectType('body', 'function', body)
    const mapper = this.#mapper
    const outer = mapper.enclosing
    const place = origin == null ? nowhere() : this.#locate(origin)
    mapper.markPlace(place)
    if (place) mapper.enclosing = { ...place, name: undefined }
    try {
      body()
    } finally {
      mapper.enclosing = outer
      mapper.next = Next.Enclosing
    }
  }

  /** Writes source text as it is, and maps each line, and with `'tokens'` each word and punctuation character. */
  copy(span: Span, detail: 'tokens' | 'lines' = 'tokens'): void {
    if (!(span instanceof SpanCore)) fail('span', 'a Span', span)
    const mapper = this.#mapper
    span.eachPiece(detail, mapper.sink && mapper.text.terminators, (text, place) => {
      mapper.markPlace(place)
      mapper.write(text)
    })
    mapper.next = Next.Enclosing
  }

  /** Ends the line. The next is indented when its first text arrives, so a blank line stays empty. */
  newline(): void {
    const mapper = this.#mapper
    mapper.indent = undefined
    mapper.pad(this.lineEnd)
    this.#oweIndentation()
  }

  indented(body: () => unknown): void {
    expectType('body', 'function', body)
    this.indentLevel++
    try {
      body()
    } finally {
      this.indentLevel--
    }
  }

  /** A tag. It drops the first and last blank line and the common indentation, and ends lines with `newline()`. */
  template(strings: TemplateStringsArray, ...values: TemplateValue[]): void {
    const lines = templateLines(strings)
    // Every value is checked before any is written.
    const steps = values.map((value) => this.#stepsOf(value))
    const mapper = this.#mapper
    const outerMargin = this.#margin
    const outerLevel = this.#marginLevel
    const base = this.#indentation
    this.#marginLevel = this.indentLevel
    try {
      lines.forEach(([margin, ...pieces], index) => {
        this.#margin = base + margin
        if (index > 0) this.newline()
        else if (!mapper.indent) mapper.pad(margin)
        for (const piece of pieces) {
          if (typeof piece === 'string') this.write(piece)
          else for (const step of steps[piece]) step()
        }
      })
    } finally {
      this.#margin = outerMargin
      this.#marginLevel = outerLevel
    }
  }

  /** A detached writer with the same settings and indent level, which starts at 1:0. */
  fork(): this {
    const recording = new Recording()
    const fork = this[SPAWN]({
      sink: this.#mapper.sink && recording,
      lineTerminators: this.#mapper.text.terminators.split(''),
      indent: this.indent,
      lineEnd: this.lineEnd,
      indentLevel: this.indentLevel,
      names: this.#mapper.names,
    })
    fork.#recording = recording
    Object.assign(fork.#origins, this.#origins)
    fork.#margin = this.#margin
    fork.#marginLevel = this.#marginLevel
    // The fork cannot know what it will follow, so it records unmapped text even at its start.
    fork.#mapper.open = true
    return fork as this
  }

  /** Writes a fork as it is now, or the result of `readFragment`, with its mappings. */
  append(fragment: Writer | Fragment): void {
    if (fragment instanceof Fragment) {
      fragment.play(this.#mapper)
      return
    }
    if (!this.#isFork(fragment)) fail('fragment', 'a fork or the result of readFragment', fragment)
    const { text, indent } = fragment.#mapper
    fragment.#recording?.play(this.#mapper, text.toString(), text.terminators)
    if (indent) this.#oweIndentation()
  }

  /** Hands any held text to `output`. */
  flush(): void {
    this.#mapper.text.flush()
  }

  /** The text so far. With `output`, only what has not yet been handed on. */
  toString(): string {
    return this.#mapper.text.toString()
  }

  /** @internal */
  [SPAWN](options: WriterOptions): Writer {
    return new Writer(options)
  }

  #locate(origin: Origin): Place | undefined {
    if (typeof origin !== 'object') fail('origin', 'a Span or a node', origin)
    return this.#mapper.sink && this.#origins.locate(origin)
  }

  #isFork(value: unknown): value is Writer {
    return value instanceof Writer && value.#recording !== undefined
  }

  get #indentation(): string {
    return this.#margin + this.indent.repeat(Math.max(this.indentLevel - this.#marginLevel, 0))
  }

  get #owed(): number {
    return this.#mapper.indent ? this.#indentation.length : 0
  }

  #oweIndentation(): void {
    const mapper = this.#mapper
    mapper.indent = () => {
      const indentation = this.#indentation
      mapper.indent = undefined
      if (indentation) this.#recording?.mapped(mapper.text.line, mapper.text.column, indentation.length)
      mapper.text.append(indentation)
    }
  }

  #stepsOf(value: TemplateValue): (() => unknown)[] {
    if (value == null || value === false) return []
    if (Array.isArray(value)) return value.flatMap((item) => this.#stepsOf(item))
    if (typeof value === 'function') return [value]
    if (typeof value === 'string' || typeof value === 'number') return [() => this.write(`${value}`)]
    if (value instanceof SpanCore) return [() => this.copy(value)]
    if (value instanceof Fragment || this.#isFork(value)) return [() => this.append(value)]
    return fail('a template value', 'a string, number, Span, fragment, function or array', value)
  }
}
