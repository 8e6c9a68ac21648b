// The writer: it checks arguments, and leaves text, origins and mappings to its parts.

import { expectType, fail, THIS_COPY } from '../source/errors.js'
import { type LineTerminators, terminatorsOf } from '../source/lines.js'
import { expectOptions } from '../source/options.js'
import type { Point } from '../source/point.js'
import type { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import { copy, expectDetail } from './copy.js'
import { Fragment } from './fragment.js'
import { Indentation, layoutOf } from './indentation.js'
import { Mapper } from './mapper.js'
import { isAsync, isPromise, refuseAsync } from './mistakes.js'
import { type Locate, Origins } from './origins.js'
import { Port } from './port.js'
import { Recording } from './recording.js'
import { expectSink, type MappingSink } from './sink.js'
import { templateLines } from './template.js'
import { type Output, TextBuffer } from './text-buffer.js'

export interface WriterOptions<Node = object> {
  /** Is told the mappings. With no sink, origins are not looked at, except under `strict`. */
  sink?: MappingSink | undefined
  /** The source, or its name, of origins that name none. */
  source?: Source | string | undefined
  /** The sources that origins name in `loc.source`. */
  sources?: readonly Source[] | undefined
  /** Reads the nodes of your parser, in place of ESTree's fields. */
  locate?: Locate<Node> | undefined
  /** Makes an error of an origin with no location. */
  strict?: boolean | undefined
  /** Takes the text in batches, and the writer keeps none. End with `flush()`. */
  output?: Output | undefined
  lineTerminators?: LineTerminators | undefined
  indent?: string | undefined
  /** What `newline()` writes. It has no effect on counting. */
  lineEnd?: string | undefined
  indentLevel?: number | undefined
  /** `false` leaves names out of the mappings. */
  names?: boolean | undefined
}

/** @internal The options that `print` takes too. */
export const WRITER_OPTIONS = 'source sources locate strict lineTerminators indent lineEnd indentLevel names'.split(' ')
const OPTIONS = ['sink', 'output', ...WRITER_OPTIONS]

/** Passed as the options, this makes the constructor leave the writer empty, for `fork` to fill in. */
const BLANK = {}

export type TemplateValue =
  string | number | Span | Writer | Fragment | (() => unknown) | readonly TemplateValue[] | null | undefined | false

/** @internal */
export let portOf: (writer: Writer) => Port
/** @internal */
export let isFork: (value: unknown) => value is Writer

/** `Node` is the type of your parser's nodes, which `locate` reads. */
export class Writer<Node extends object = object> {
  indent!: string
  lineEnd!: string
  indentLevel!: number
  #port!: Port
  /** For the constructor of a fork. */
  #options!: object
  /** Only a fork has a recording. */
  #recording: Recording | undefined

  static {
    portOf = (writer) => writer.#port
    isFork = (value): value is Writer => value instanceof Writer && value.#recording !== undefined
  }

  constructor(options: WriterOptions<Node> = {}) {
    if (options === BLANK) return
    const { sink, output, locate } = expectType('options', 'object', options)
    // A subclass may pass on options of its own.
    if (new.target === Writer) expectOptions(options, OPTIONS)
    const isStrict = expectType('strict', 'boolean', options.strict ?? false)
    if (output != null && typeof output.write !== 'function') fail('output', 'an object with a write method', output)
    if (locate != null) expectType('locate', 'function', locate)
    Object.assign(this, layoutOf(options))
    const origins = new Origins(options.source, options.sources)
    const indentation = new Indentation(this)
    const text = new TextBuffer(terminatorsOf(options.lineTerminators), output ?? undefined)
    const names = expectType('names', 'boolean', options.names ?? true)
    const mapper = new Mapper(text, indentation, names, sink == null ? undefined : expectSink(sink))
    this.#options = options
    this.#port = new Port(mapper, origins, indentation, {
      locate,
      source: origins.source,
      isStrict,
      hasLineEnd: options.lineEnd != null,
    })
  }

  /** @internal */
  get packageCopy(): object {
    return THIS_COPY
  }

  /** The line, from 1, on which the next character will land. */
  get line(): number {
    return this.#port.mapper.text.line
  }

  /** The column, from 0, in which the next character will land, past any indentation that `newline()` still owes. */
  get column(): number {
    return this.#port.mapper.text.column + this.#port.mapper.owed.length
  }

  /** The offset at which the next character will land, past any indentation that `newline()` still owes. */
  get offset(): number {
    return this.#port.mapper.text.offset + this.#port.mapper.owed.length
  }

  /** Writes `code` unaltered. With no origin it continues the mapping before it. */
  write(code: string, origin?: Node | Span | Point | null): void {
    if (typeof code !== 'string') refuseCode(code)
    if (origin == null) this.#port.mapper.write(code)
    else this.#port.write(code, origin)
  }

  /** The next text comes from `origin`, or from nowhere. */
  mark(origin: Node | Span | Point | null): void {
    this.#port.mark(origin)
  }

  /** The next text comes from the last token of `origin`, which is where coverage tools look for its end. */
  markEnd(origin: Node | Span | Point | null): void {
    this.#port.mark(origin, true)
  }

  /** Each line that `body` writes comes from `origin`, unless it says otherwise. */
  within<Result>(origin: Node | Span | Point | null, body: () => Result): Result {
    expectBody(body)
    const port = this.#port
    const { mapper } = port
    const { offset } = mapper.text
    const restoreMark = mapper.saveMark()
    const scope = port.enter(origin)
    let isComplete = false
    try {
      const result = this.#run(body)
      isComplete = true
      return result
    } finally {
      port.leave(scope, isComplete)
      if (!isComplete && mapper.text.offset === offset) restoreMark()
    }
  }

  /** Writes source text as it is, and maps each line, and with `'tokens'` each word and punctuation character. */
  copy(span: Span, detail: 'tokens' | 'lines' = 'tokens'): void {
    if (!(span instanceof Span)) fail('span', 'a Span', span)
    copy(this.#port.mapper, span, expectDetail(detail))
  }

  /** Ends the line. The next is indented when its first text arrives, so a blank line stays empty. */
  newline(): void {
    const { mapper } = this.#port
    mapper.oweIndentation(false)
    mapper.pad(this.lineEnd)
    mapper.oweIndentation(true)
  }

  indented<Result>(body: () => Result): Result {
    expectBody(body)
    this.indentLevel++
    try {
      return this.#run(body)
    } finally {
      this.indentLevel--
    }
  }

  /** A tag. It drops the first and last blank line and the common indentation, and ends lines with `newline()`. */
  template(strings: TemplateStringsArray, ...values: TemplateValue[]): void {
    const lines = templateLines(strings)
    // Every value is checked before any is written.
    const steps = values.map((value) => this.#stepsOf(value))
    const { mapper, indentation } = this.#port
    const { margin: outer, text: base } = indentation
    const level = this.indentLevel
    try {
      lines.forEach(([margin, ...pieces], index) => {
        indentation.margin = { text: base + margin, level }
        if (index > 0) this.newline()
        else if (!mapper.owesIndentation) mapper.indent(margin)
        for (const piece of pieces) {
          if (typeof piece === 'string') this.write(piece)
          else for (const step of steps[piece]) step()
        }
      })
    } finally {
      indentation.margin = outer
    }
  }

  /** A detached writer of the same class, with the same settings, fields and indent level, which starts at 1:0. */
  fork(): this {
    const { mapper, origins, indentation, reading } = this.#port
    const fork = another(this, this.#options)
    const recording = new Recording(mapper)
    const text = new TextBuffer(mapper.text.terminators, undefined)
    const own = new Indentation(fork)
    own.margin = indentation.margin
    const sink = mapper.hasSink ? recording : undefined
    fork.#port = new Port(new Mapper(text, own, mapper.hasNames, sink, recording), origins.fork(), own, reading)
    fork.#recording = recording
    fork.#options = this.#options
    return fork
  }

  /** Writes a fork as it is now, or a fragment, with its mappings. */
  append(fragment: Writer | Fragment): void {
    if (fragment instanceof Fragment) {
      fragment.writeTo(this)
      return
    }
    if (!isFork(fragment)) fail('fragment', 'a fork or the result of readFragment, code or join', fragment)
    const { text, owesIndentation } = fragment.#port.mapper
    fragment.#recording?.play(this.#port.mapper, text.toString(), text.terminators)
    if (owesIndentation) this.#port.mapper.oweIndentation(true)
  }

  /** Hands any held text to `output`. */
  flush(): void {
    this.#port.mapper.text.flush()
  }

  /** The text so far. With `output`, only what has not yet been handed on. */
  toString(): string {
    return this.#port.mapper.text.toString()
  }

  #run<Result>(body: () => Result): Result {
    const { text } = this.#port.mapper
    const { offset } = text
    const result = body()
    if (typeof result !== 'object') return result
    if (isPromise(result)) refuseAsync('a body')
    if (text.offset === offset && holds(result, (item) => item instanceof Fragment)) {
      throw new TypeError('a body returned a fragment, which is not written: use () => writer.append(fragment)')
    }
    return result
  }

  #stepsOf(value: TemplateValue): (() => unknown)[] {
    if (value == null || value === false) return []
    if (Array.isArray(value)) return value.flatMap((item) => this.#stepsOf(item))
    if (typeof value === 'function')
      return isAsync(value) ? refuseAsync('a function value') : [() => callValue(this, () => value())]
    if (typeof value === 'string' || typeof value === 'number') return [() => this.write(`${value}`)]
    if (value instanceof Span) return [() => this.copy(value)]
    if (value instanceof Fragment || isFork(value)) return [() => this.append(value)]
    return refuseValue(value)
  }
}

function refuseCode(code: unknown): never {
  if (code instanceof Fragment) throw new TypeError('code must be a string, but got a fragment: use append')
  return fail('code', 'a string', code)
}

/** @internal */
export function refuseValue(value: unknown, what = 'a template value'): never {
  return fail(what, 'a string, number, Span, fragment, function or array', value)
}

function expectBody(body: () => unknown): void {
  if (isAsync(expectType('body', 'function', body))) refuseAsync('a body')
}

/** @internal Calls a function that stands for code. One that returns its code in place of writing it is refused. */
export function callValue(writer: Writer, value: (writer: Writer) => unknown): void {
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

/** Whether a function's result passes a test, or is an array with an item that does. */
function holds(result: unknown, test: (item: unknown) => boolean): boolean {
  return Array.isArray(result) ? result.flat(9).some(test) : test(result)
}

/** A writer of the same class, with the same fields. Only the class's constructor can give it its private ones. */
function another<Kind extends Writer>(writer: Kind, options: object): Kind {
  const { constructor: kind } = writer
  let made: Kind | undefined
  try {
    made = Reflect.construct(kind, [kind === Writer ? BLANK : { ...options, sink: undefined, output: undefined }])
  } catch {
    // It wants arguments of its own.
  }
  const fork: Kind = made ?? Reflect.construct(Writer, [BLANK], kind)
  for (const key of Reflect.ownKeys(writer) as (keyof Kind)[]) {
    // A function may be bound to the old writer, so it never replaces one of the class's, or stands in for it.
    if (typeof writer[key] !== 'function' || (made && typeof made[key] !== 'function')) {
      Reflect.set(fork, key, writer[key])
    }
  }
  return fork
}
