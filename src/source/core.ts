// All that the writer needs of Source and Span until it is handed one. A bundle that imports neither leaves them out,
// and is a quarter smaller.

import type { Source } from './source.js'

export class SourceCore {
  /** @internal What to make of a source that is known only by name. Source puts itself here wherever it is loaded. */
  static Kind: new (name: string) => SourceCore = SourceCore

  readonly name: string

  constructor(name: string) {
    this.name = name
  }
}

export class SpanCore {
  declare readonly source: Source
}
