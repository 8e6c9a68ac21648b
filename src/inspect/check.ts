// Finds what is wrong with a source map, alone or beside its code.

import { InputMap, preventsReading } from '../maps/input-map.js'
import { type ParsedMap, parseMap } from '../maps/parse-map.js'
import type { Problem, Problems } from '../maps/problem.js'
import type { LineTerminators } from '../source/lines.js'
import type { Source } from '../source/source.js'
import { checkSegments } from './check-segments.js'
import { originalsAsCounted, outputAsCounted } from './counting.js'

export interface InspectOptions {
  /** What ends a line of the generated code. */
  lineTerminators?: LineTerminators
}

/** @internal */
export interface Inspection {
  output: Source
  /** Undefined if the map is unreadable. */
  map: InputMap | undefined
  /** What stands in for those of the map's sources that it may count in its own way. */
  originals: Map<Source, Source>
  problems: Problems
}

/** Checks an object or JSON text against ECMA-426. Never throws. */
export function validate(map: unknown): Problem[] {
  return parseMap(map).problems.list
}

/** What `validate` finds, and what only the code and the map's `sourcesContent` can show. */
export function check(code: string, map: unknown, options?: InspectOptions): Problem[] {
  return inspect(code, parseMap(map), options).problems.list
}

/** @internal Adds to the problems of `parsed`. A caller that has decoded it already passes that too. */
export function inspect(
  code: string,
  parsed: ParsedMap,
  options: InspectOptions | undefined,
  decoded?: InputMap,
): Inspection {
  const { problems } = parsed
  const faults = problems.list.filter(preventsReading)
  // A map that is too large to read is valid, but it has not passed this check.
  for (const fault of faults) fault.severity = 'error'
  const map = faults.length > 0 ? undefined : (decoded ?? new InputMap(parsed))
  const output = outputAsCounted(code, map, options?.lineTerminators)
  const originals = map ? originalsAsCounted(map) : new Map<Source, Source>()
  if (map) checkSegments(map, output, originals, problems)
  return { output, map, originals, problems }
}
