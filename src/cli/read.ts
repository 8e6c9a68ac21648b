// Reads files in UTF-8 or UTF-16, and says where JSON is faulty.

import { createReadStream, statSync } from 'node:fs'
import { Source } from '../source/source.js'
import { JsonError, reasonOf } from './failure.js'

export const STDIN = '-'
const LIMIT_IN_MB = 256

export function labelOf(path: string): string {
  return path === STDIN ? 'stdin' : path
}

export async function readText(path: string): Promise<string> {
  return withoutMark(await readMarkedText(path))
}

export function withoutMark(text: string): string {
  return text.replace(/^\ufeff/, '')
}

/** Keeps a byte order mark, which a map may count as a column. */
export async function readMarkedText(path: string): Promise<string> {
  const chunks: Buffer[] = []
  const expectSmall = (size: number): void => {
    if (size > LIMIT_IN_MB * 2 ** 20) throw new Error(`it is larger than the limit of ${LIMIT_IN_MB} MB`)
  }
  try {
    if (path !== STDIN) expectSmall(statSync(path).size)
    // A pipe has no size to ask for.
    let size = 0
    for await (const chunk of path === STDIN ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 })) {
      size += chunk.length
      expectSmall(size)
      chunks.push(chunk)
    }
  } catch (error) {
    throw new Error(`cannot read ${labelOf(path)}: ${reasonOf(error)}`)
  }
  const bytes = Buffer.concat(chunks)
  const hasMark = /^(efbbbf|fffe|feff)/.test(bytes.toString('hex', 0, 3))
  return (hasMark ? '\ufeff' : '') + decodeText(labelOf(path), bytes)
}

function decodeText(label: string, bytes: Buffer): string {
  // Code and JSON start with ASCII other than NUL, so a zero in the first pair of bytes is UTF-16 that lacks its mark.
  const isUnmarked = bytes.length > 1 && (bytes[0] === 0) !== (bytes[1] === 0)
  const mark = isUnmarked ? Buffer.from(bytes[0] === 0 ? [254, 255] : [255, 254]) : undefined
  return Source.decode(label, mark ? Buffer.concat([mark, bytes]) : bytes).text as string
}

/** `file:line:column`, with the column from 1. */
export function placeIn(label: string, text: string, offset: number): string {
  const { line, column } = new Source(label, text).positionAt(Math.min(offset, text.length))
  return `${label}:${line}:${column + 1}`
}

export function parseJson(label: string, text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    const { message } = error as Error
    const cause = message.replace(/( in JSON)? at position[\s\S]*|, (\.\.\.)?"[\s\S]*/, '')
    throw new JsonError(`${placeIn(label, text, faultIn(text, message))}: not valid JSON: ${cause}`)
  }
}

/** V8 gives either a position, or the character and an excerpt that starts up to ten characters before it. */
function faultIn(json: string, message: string): number {
  const position = /at position (\d+)/.exec(message)?.[1]
  if (position) return Number(position)
  const [, token, isCut, excerpt] = /token '([\s\S])', (\.\.\.)?"([\s\S]*)"(?:\.\.\.)? is not/.exec(message) ?? []
  if (token === undefined) return message.includes('Unexpected end') ? json.length : 0
  return Math.max(isCut ? json.indexOf(excerpt) + 10 : json.indexOf(token), 0)
}
