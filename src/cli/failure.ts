// The ways in which a command fails.

/** The command line itself is wrong: exit code 2. Every other error is exit code 1. */
export class UsageError extends Error {}

/** Text that should be JSON is not. */
export class JsonError extends Error {}

const REASONS: Record<string, string> = {
  ENOENT: 'no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is no folder',
  EEXIST: 'a part of its path is no folder',
  EACCES: 'permission denied',
}

export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException
  return REASONS[code] ?? message ?? String(error)
}

/** Runs `action`, and puts `context` before the reason if it fails. */
export function attempt<T>(context: string, action: () => T): T {
  try {
    return action()
  } catch (error) {
    throw new Error(`${context}: ${reasonOf(error)}`)
  }
}
