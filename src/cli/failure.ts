// The ways in which a command fails, and how it says so.

import { printable } from '../inspect/printable.js'

/** The command line itself is wrong: exit code 2. Every other error is exit code 1. */
export class UsageError extends Error {}

const REASONS: Record<string, string> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is no folder',
  EEXIST: 'a part of its path is no folder',
  EACCES: 'permission denied',
}

/** An error that gives `context`, and then the reason of `cause`. */
export function failure(context: string, cause: unknown): Error {
  const { code = '', message } = cause as NodeJS.ErrnoException
  return new Error(`${context}: ${REASONS[code] ?? message}`, { cause })
}

export function attempt<T>(context: string, action: () => T): T {
  try {
    return action()
  } catch (error) {
    throw failure(context, error)
  }
}

export function warn(message: string): void {
  process.stderr.write(`mapwright: ${printable(message)}\n`)
}
