// Makes code that has its own source map fit for `append`.

import { expectType } from '../source/errors.js'
import { Fragment, Recording } from '../writer/fragment.js'
import { InputMap } from './input-map.js'

/** `map` is an object or JSON text. Mappings that stand on no character of `code` are dropped. */
export function readFragment(code: string, map: object | string): Fragment {
  expectType('code', 'string', code)
  const recording = new Recording()
  InputMap.read(map).forEach(({ line, column, source, originalLine, originalColumn, name }) => {
    recording.mapped(line, column, source, originalLine, originalColumn, name)
  }, true)
  return new Fragment(code, recording)
}
