import { THIS_COPY } from '../source/errors.js'
import type { LineTerminators } from '../source/lines.js'
import type { Source } from '../source/source.js'
import type { ChunkWriter } from './chunk-writer.js'

/** @internal The code that a slice or cut shows. `node` is undefined for a span, for offsets, and under `locate`. */
export interface SlicedCode {
  source: Source
  start: number
  end: number
  node: object | undefined
}

/** Code that is not written yet, such as the result of `code` or `join`. It can be appended any number of times. */
export abstract class Fragment {
  declare private readonly brand: never

  /** @internal */
  abstract writeTo(writer: ChunkWriter): void

  /** @internal Undefined unless this is an editor's slice or cut of a target. */
  get sliceOf(): SlicedCode | undefined {
    return undefined
  }

  /** @internal What ends a line in the fragment's language, if it knows that. */
  get lineTerminators(): LineTerminators | undefined {
    return undefined
  }

  /** @internal Lets a fragment stand in a tree, whose printer goes by types. */
  get type(): string {
    return 'CodeFragment'
  }

  /** @internal */
  get packageCopy(): object {
    return THIS_COPY
  }

  /** Without this error, `+` and `Array.prototype.join` would write `[object Object]`. */
  toString(): never {
    throw new TypeError('a fragment is not a string: put it in code or join, or take print(fragment).code')
  }
}
