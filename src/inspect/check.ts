// Finds what is wrong with a source map, alone or beside its code.

import { matchEnd } from '../javascript/characters.js'
import { skipSpace } from '../javascript/trivia.js'
import { InputMap } from '../maps/input-map.js'
import { type ParsedMap, parseMap } from '../maps/parse-map.js'
import type { Problem, Problems } from '../maps/problem.js'
import { isObject } from '../source/errors.js'
import type { LineTerminators } from '../source/lines.js'
import { expectOptions } from '../source/options.js'
import type { Source } from '../source/source.js'
import { checkDeclarations } from './check-declarations.js'
import { checkSegments } from './check-segments.js'
import { originalsAsCounted, outputAsCounted } from './counting.js'

export interface InspectOptions {
  /** What ends a line of the generated code. */
  lineTerminators?: LineTerminators | undefined
}

/** @internal */
export interface Inspection {
  output: Source
  /** Undefined if the map is unreadable. */
  map: InputMap | undefined
  /** For each of the map's sources that has a text, that text as the map counts it. */
  originals: Map<Source, Source>
  problems: Problems
}

/** Checks an object or JSON text against ECMA-426. No map makes it throw. */
export function validate(map: unknown): Problem[]
export function validate(map: unknown, options?: unknown): Problem[] {
  if (isObject(options) && Object.values(options).some((value) => value !== undefined)) {
    throw new TypeError('validate takes no options: for those of the code, use check')
  }
  return parseMap(map).problems.list
}

/** What `validate` finds, and what only the code and the map's `sourcesContent` can show. */
export function check(code: string, map: unknown, options: InspectOptions = {}): Problem[] {
  return inspect(code, parseMap(map), expectOptions(options, ['lineTerminators'])).problems.list
}

/** @internal Adds to the problems of `parsed`. `path` is that of the code's file. */
export function inspect(code: string, parsed: ParsedMap, options: InspectOptions, path?: string): Inspection {
  const { problems } = parsed
  // A map that is too large to read is valid, but it has not passed this check.
  if (problems.obstacle) problems.obstacle.severity = 'error'
  const map = problems.obstacle ? undefined : new InputMap(parsed)
  const output = outputAsCounted(code, map, options.lineTerminators)
  const originals = map ? originalsAsCounted(map) : new Map<Source, Source>()
  if (map) {
    checkSegments(map, output, originals, problems)
    checkDeclarations(code, parsed, path)
    // A faulty segment explains the lack, and a file of types or comments has nothing to map.
    if (!map.firstSource && problems.countOf('out-of-range') === 0 && hasCode(code)) {
      problems.warn('no-mappings', 'the map has no mapping, so no position in the code leads to a source')
    }
  }
  return { output, map, originals, problems }
}

/** Whether a text has more than the comments, `'use strict'` and `export {}` that compilers leave of an empty module. */
function hasCode(text: string): boolean {
  const nothing =
    /;|(["'])use strict\1|export ?\{ ?\}|Object\.defineProperty\(exports, "__esModule", \{ value: true \}\)/y
  let end = skipSpace(text, 0)
  while (matchEnd(nothing, text, end)) end = skipSpace(text, nothing.lastIndex)
  return end < text.length
}
