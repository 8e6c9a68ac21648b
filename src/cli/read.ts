// Reads a file or standard input as text.

import { createReadStream } from 'node:fs'
import { decode } from '../source/decode.js'
import { Source } from '../source/source.js'
import { failure } from './failure.js'

export const STDIN = '-'
const MB = 2 ** 20
const LIMIT_IN_MB = 256

export function labelOf(path: string): string {
  return path === STDIN ? 'stdin' : path
}

/** Keeps a byte order mark, which a map may count as a column. */
export async function readText(path: string): Promise<string> {
  const label = labelOf(path)
  const chunks: Buffer[] = []
  let size = 0
  try {
    for await (const chunk of path === STDIN ? process.stdin : createReadStream(path, { highWaterMark: MB })) {
      size += chunk.length
      if (size > LIMIT_IN_MB * MB) throw new Error(`it is larger than the limit of ${LIMIT_IN_MB} MB`)
      chunks.push(chunk)
    }
  } catch (error) {
    throw failure(`cannot read ${label}`, error)
  }
  const text = decode(label, Buffer.concat(chunks), true)
  if (/^.?\0/s.test(text))
    throw new Error(`${label} is not valid UTF-8 text: it is binary, or UTF-16 with no byte order mark`)
  return text
}

export function withoutMark(text: string): string {
  return text.replace(/^\ufeff/, '')
}

/** `file:line:column`, with the column from 1. */
export function placeIn(label: string, text: string, offset: number): string {
  const { line, column } = new Source(label, text).positionAt(Math.min(offset, text.length))
  return `${label}:${line}:${column + 1}`
}
