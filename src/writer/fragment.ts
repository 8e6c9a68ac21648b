import type { Writer } from './writer.js'

/** Code that is not written yet, such as the result of `code` or `join`. It can be appended any number of times. */
export abstract class Fragment {
  declare private readonly brand: never
  /** @internal */
  abstract writeTo(writer: Writer): void
}
