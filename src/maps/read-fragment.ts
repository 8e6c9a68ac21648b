// Makes code that has its own source map fit for `append`.

import { expectType } from '../source/errors.js'
import { Fragment } from '../writer/fragment.js'
import { Recording } from '../writer/recording.js'
import { portOf, type Writer } from '../writer/writer.js'
import { InputMap, type Segment } from './input-map.js'

/** `map` is an object or JSON text. Mappings that stand on no character of `code` are dropped. */
export function readFragment(code: string, map: object | string): Fragment {
  return new MappedCode(expectType('code', 'string', code), InputMap.read(map))
}

class MappedCode extends Fragment {
  readonly #code: string
  readonly #recording = new Recording()

  constructor(code: string, map: InputMap) {
    super()
    this.#code = code
    const record = ({ line, column, source, originalLine, originalColumn, name }: Segment): void =>
      this.#recording.mapped(line, column, source, originalLine, originalColumn, name)
    map.forEach(record, true)
  }

  writeTo(writer: Writer): void {
    const { mapper } = portOf(writer)
    // What the fragment's map leaves out must not be blamed on the code before it.
    mapper.suggest()
    this.#recording.play(mapper, this.#code, mapper.text.terminators)
  }
}
