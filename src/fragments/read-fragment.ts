// Makes code that has its own source map fit for `append`.

import { mapCommentsOf } from '../javascript/file-ends.js'
import { InputMap, type Segment } from '../maps/input-map.js'
import { areOneSource } from '../maps/map-sources.js'
import { spellOut } from '../maps/spell-out.js'
import { describe, expectType, fail } from '../source/errors.js'
import { headerOf } from '../source/header.js'
import { expectOptions } from '../source/options.js'
import { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import { type ChunkWriter, portOf } from '../writer/chunk-writer.js'
import { Fragment } from '../writer/fragment.js'
import { Next } from '../writer/mapper.js'
import { Playback } from '../writer/playback.js'

export interface ReadFragmentOptions {
  /** The text that the map's one source stands for, such as a `<script>` block. Positions then count in its file. */
  source?: Span | undefined
}

/** `map` is an object or JSON text. Mappings that stand on no character of `code` are dropped. */
export function readFragment(code: string, map: object | string, options: ReadFragmentOptions = {}): Fragment {
  const { source } = expectOptions(options, ['source'])
  if (source != null && !(source instanceof Span)) fail('source', 'a Span', source)
  expectType('code', 'string', code)
  const inputMap = InputMap.read(map)
  inputMap.fitByteOrderMark(code)
  // These comments name the map of `code` alone, and may hold the text of its sources.
  const kept = mapCommentsOf(code).reduceRight((text, { start, end }) => text.slice(0, start) + text.slice(end), code)
  return new MappedCode(kept, inputMap, source ? intoSpan(inputMap, source) : (segment) => segment)
}

/** Returns what moves a segment from the map's one source to the span's file. One past the span's text is unmapped. */
function intoSpan(map: InputMap, span: Span): (segment: Segment) => Segment {
  if (!areOneSource(map.sources)) {
    const names = describe(map.sources.map(({ name }) => name))
    throw new TypeError(`a map that is read into a span must have one source, but has several: ${names}`)
  }
  const file = span.source
  const block = new Source(file.name, span.text, { lineTerminators: file.lineTerminators })
  return (segment) => {
    const offset = segment.source ? block.offsetOf(segment.originalLine, segment.originalColumn) : -1
    if (offset < 0) return { ...segment, source: undefined, name: undefined }
    const { line, column } = file.positionAt(span.start + offset)
    return { ...segment, source: file, originalLine: line, originalColumn: column }
  }
}

class MappedCode extends Fragment {
  readonly #code: string
  readonly #map: InputMap
  readonly #relocate: (segment: Segment) => Segment

  constructor(code: string, map: InputMap, relocate: (segment: Segment) => Segment) {
    super()
    this.#code = code
    this.#map = map
    this.#relocate = relocate
  }

  writeTo(writer: ChunkWriter): void {
    const { mapper } = portOf(writer)
    const { terminators } = mapper.text
    const code = this.#code
    // What the fragment's map leaves out must not be blamed on the code before it.
    if (mapper.next !== Next.Marked) mapper.release()
    const playback = new Playback(mapper, code, terminators, headerOf(code).end)
    const play = (segment: Segment): void => {
      const { line, column, source, originalLine, originalColumn, name } = this.#relocate(segment)
      playback.mark(line, column, { source, line: originalLine, column: originalColumn, name })
    }
    spellOut(this.#map, new Source('', code, { lineTerminators: terminators.split('') }), play, true)
    playback.end()
  }
}
