// The writer that users make: a writer of chunks, which can also write a template.

import { expectOptions } from '../source/options.js'
import { ChunkWriter, type WriterOptions } from '../writer/chunk-writer.js'
import { code } from './code.js'
import { type CodeValue, expectValues } from './values.js'

export type TemplateValue = CodeValue

/** @internal The options that `print` takes too. */
export const WRITER_OPTIONS = 'source sources locate strict lineTerminators indent lineEnd indentLevel names'.split(' ')
const OPTIONS = ['sink', 'output', ...WRITER_OPTIONS]

/** `Node` is the type of your parser's nodes, which `locate` reads. */
export class Writer<Node extends object = object> extends ChunkWriter<Node> {
  constructor(options: WriterOptions<Node> = {}) {
    // A subclass may pass on options of its own.
    super(new.target === Writer ? expectOptions(options, OPTIONS) : options)
  }

  /** A tag, which writes what `code` returns. */
  template(strings: TemplateStringsArray, ...values: TemplateValue[]): void {
    expectValues(values)
    this.append(code(strings, ...values))
  }
}
