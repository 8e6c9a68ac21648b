// Writes a command's results. A failure is always reported, and leaves old files as they were.

import { chmodSync, fstatSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { attempt, UsageError } from './failure.js'

export interface OutputFile {
  path: string
  text: string
}

export const CANNOT_WRITE_STDOUT = 'cannot write to standard output'

/** If standard output is a file, Node's stream writes once, and drops what a full disk did not take. */
export function writeStdout(text: string): void {
  // In a worker thread the stream has no descriptor.
  const { fd } = process.stdout as { fd?: number }
  attempt(CANNOT_WRITE_STDOUT, () => {
    if (fd !== undefined && fstatSync(fd).isFile()) writeFileSync(fd, text)
    else process.stdout.write(text)
  })
}

/** Equal for two names of one file, through links too. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true })
    return `${dev}:${ino}`
  } catch {
    return resolve(path)
  }
}

export function isSameFile(a: string, b: string): boolean {
  return identityOf(a) === identityOf(b)
}

export function expectNoOverwrite(outputs: string[], inputs: string[]): void {
  const read = new Set(inputs.map(identityOf))
  const clash = outputs.find((path) => read.has(identityOf(path)))
  if (clash) throw new UsageError(`${clash} is an input, and would be overwritten: choose another -o`)
}

/** Writes each file under a temporary name in its folder, and renames them only once all are written. */
export function writeAll(files: OutputFile[]): void {
  const drafts: string[] = []
  try {
    const commits = files.map(({ path, text }) => {
      const context = `cannot write ${path}`
      const commit = attempt(context, () => prepare(path, text, drafts))
      return () => attempt(context, commit)
    })
    for (const commit of commits) commit()
  } finally {
    for (const draft of drafts) rmSync(draft, { force: true })
  }
}

function prepare(path: string, text: string, drafts: string[]): () => void {
  mkdirSync(dirname(path), { recursive: true })
  const old = statSync(path, { throwIfNoEntry: false })
  if (old?.isDirectory()) throw new Error('it is a folder')
  // A device or a pipe is written to, never replaced.
  if (old && !old.isFile()) return () => writeFileSync(path, text)
  const target = old ? realpathSync(path) : path
  const draft = join(dirname(target), `.mapwright-${process.pid}-${drafts.length}`)
  drafts.push(draft)
  writeFileSync(draft, text)
  if (old) chmodSync(draft, old.mode)
  return () => renameSync(draft, target)
}
