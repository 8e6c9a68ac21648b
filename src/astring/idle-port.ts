// The port of a printer whose text goes to no `Writer`. A new writer would take a tenth of the time for a small module.

import { Writer } from '../fragments/writer.js'
import { portOf } from '../writer/chunk-writer.js'
import { Origins } from '../writer/origins.js'
import type { WriterParts } from '../writer/port.js'

/** Nothing is ever written to this mapper, so all such printers share it. */
const { mapper, indentation, reading } = portOf(new Writer({}))

export function idlePort(): WriterParts {
  return { mapper, indentation, reading, origins: new Origins(undefined, undefined) }
}
