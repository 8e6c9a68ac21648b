// The fields that say where a node stood, in the shapes that parsers give them.

/** Lines count from 1 and columns from 0. */
export interface Position {
  line: number
  column: number
}

/** A parser that gives an offset may count columns from 1, so the offset decides. */
export interface ParserPosition extends Position {
  offset?: unknown
}

export interface Location {
  start: Position
  end: Position
  source?: string | null
  filename?: string | null
  identifierName?: string | null
}

export interface Located {
  loc?: Partial<Location & { start: ParserPosition; end: ParserPosition }> | null
  start?: number | null
  end?: number | null
  range?: readonly number[] | null
  name?: unknown
}
