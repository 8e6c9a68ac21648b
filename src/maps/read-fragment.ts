// Makes code that has its own source map fit for `append`.

import { expectType } from '../source/errors.js'
import { Source } from '../source/source.js'
import type { Span } from '../source/span.js'
import { Fragment } from '../writer/fragment.js'
import { Recording } from '../writer/recording.js'
import { portOf, type Writer } from '../writer/writer.js'
import { InputMap, type Segment } from './input-map.js'
import { spellOut } from './spell-out.js'

export interface ReadFragmentOptions {
  /** The text that the map's one source stands for, such as a `<script>` block. Positions then count in its file. */
  source?: Span | undefined
}

/** `map` is an object or JSON text. Mappings that stand on no character of `code` are dropped. */
export function readFragment(code: string, map: object | string): Fragment {
  return new MappedCode(expectType('code', 'string', code), InputMap.read(map))
}

class MappedCode extends Fragment {
  readonly #code: string
  readonly #map: InputMap

  constructor(code: string, map: InputMap) {
    super()
    this.#code = code
    this.#map = map
  }

  writeTo(writer: Writer): void {
    const { mapper } = portOf(writer)
    const { terminators } = mapper.text
    const recording = new Recording()
    const record = ({ line, column, source, originalLine, originalColumn, name }: Segment): void =>
      recording.mapped(line, column, source, originalLine, originalColumn, name)
    spellOut(this.#map, new Source('', this.#code, { lineTerminators: terminators.split('') }), record, true)
    // What the fragment's map leaves out must not be blamed on the code before it.
    mapper.suggest()
    recording.play(mapper, this.#code, terminators)
  }
}
