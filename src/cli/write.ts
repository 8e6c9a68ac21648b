// Writes a command's files so that a failure leaves the old ones as they were.

import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { attempt, UsageError } from './failure.js'

export interface OutputFile {
  path: string
  text: string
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

/** Writes each file beside its place, and moves them in only once all are written. */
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
