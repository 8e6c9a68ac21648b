// All of `Writer` but `template`, which fragments/writer.ts adds. It checks arguments, and leaves text, origins and
// mappings to the parts in its port.

import { expectType, fail, THIS_COPY } from '../source/errors.js'
import { type LineTerminators, terminatorsOf } from '../source/lines.js'
import type { Point } from '../source/point.js'
import type { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import type { Locate } from '../source/target.js'
import { copy, expectDetail } from './copy.js'
import { Fragment } from './fragment.js'
import { Indentation, layoutOf } from './indentation.js'
import { Mapper } from './mapper.js'
import { holds, isAsync, isPromise, refuseAsync } from './mistakes.js'
import { Origins } from './origins.js'
import { Port } from './port.js'
import { expectSink, type MappingSink } from './sink.js'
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

/** @internal */
export const portOf = (writer: ChunkWriter): Port => ChunkWriter.portOf(writer)

/** @internal */
export function isFork(value: unknown): value is ChunkWriter {
  return value instanceof ChunkWriter && portOf(value).isFork
}

export abstract class ChunkWriter<Node extends object = object> {
  // These three are the user's to set. An editor's slice and the printer set them too, and put them back.
  indent: string
  lineEnd: string
  indentLevel: number
  /** A fork gets another, after its constructor has run. */
  #port: Port
  /** For the constructor of a fork. */
  readonly #options: object

  /** @internal A `static` block that set the function `portOf` would keep this class in every bundle. */
  static portOf(writer: ChunkWriter): Port {
    return writer.#port
  }

  constructor(options: WriterOptions<Node>) {
    const { sink, output, locate } = expectType('options', 'object', options)
    const isStrict = expectType('strict', 'boolean', options.strict ?? false)
    if (output != null && typeof output.write !== 'function') fail('output', 'an object with a write method', output)
    if (locate != null) expectType('locate', 'function', locate)
    const layout = layoutOf(options)
    this.indent = layout.indent
    this.lineEnd = layout.lineEnd
    this.indentLevel = layout.indentLevel
    const origins = new Origins(options.source, options.sources)
    const indentation = new Indentation(this)
    const buffer = new TextBuffer(terminatorsOf(options.lineTerminators), output ?? undefined)
    const names = expectType('names', 'boolean', options.names ?? true)
    const mapper = new Mapper(buffer, indentation, names, sink == null ? undefined : expectSink(sink))
    const hasLineEnd = options.lineEnd != null
    const reading = { locate, source: origins.source, isStrict, hasLineEnd, sliceDetail: undefined }
    this.#options = options
    this.#port = new Port(this, { mapper, origins, indentation, reading })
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

  /** A detached writer of the same class, with the same settings, fields and indent level, which starts at 1:0. */
  fork(): this {
    const fork = construct(this, { ...this.#options, sink: undefined, output: undefined })
    for (const key of Reflect.ownKeys(this) as (keyof this)[]) {
      // A function may be bound to this writer, so it never replaces one that the fork has of its own.
      if (typeof this[key] !== 'function' || typeof fork[key] !== 'function') Reflect.set(fork, key, this[key])
    }
    fork.#port = this.#port.fork(fork)
    return fork
  }

  /** Writes a fork as it is now, or a fragment, with its mappings. */
  append(fragment: ChunkWriter | Fragment): void {
    if (fragment instanceof Fragment) {
      fragment.writeTo(this)
      return
    }
    if (!isFork(fragment)) fail('fragment', 'a fork or the result of readFragment, code or join', fragment)
    const { owesIndentation } = fragment.#port.mapper
    fragment.#port.playTo(this.#port.mapper)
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
}

function refuseCode(code: unknown): never {
  if (code instanceof Fragment) throw new TypeError('code must be a string, but got a fragment: use append')
  return fail('code', 'a string', code)
}

function expectBody(body: () => unknown): void {
  if (isAsync(expectType('body', 'function', body))) refuseAsync('a body')
}

/** Only the constructor of a writer's class can give a fork the private fields of that class. */
function construct<Kind extends ChunkWriter>({ constructor: kind }: Kind, options: object): Kind {
  try {
    return Reflect.construct(kind, [options])
  } catch (cause) {
    throw new TypeError(`${kind.name} cannot be forked: let its constructor take the options that it gives to super`, {
      cause,
    })
  }
}
