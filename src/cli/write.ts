// Writes a command's results. A failure is always reported, and leaves old files as they were.

import { accessSync, constants, existsSync, fstatSync, mkdirSync, statSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import { attempt, failure, UsageError } from './failure.js'
import { isFile, realPath } from './paths.js'

export interface OutputFile {
  path: string
  text: string | Buffer
  /** The files whose text this one holds. Whoever cannot read those must not read this one. */
  madeFrom: string[]
}

/** Puts a draft in the place of its file, or deletes the draft. */
type Finish = (isKept: boolean) => Promise<void>

export const CANNOT_WRITE_STDOUT = 'cannot write to standard output'

/** If standard output is a file, Node's stream writes once, and drops what a full disk did not take. */
export function writeStdout(text: string | Buffer): void {
  // In a worker thread the stream has no descriptor.
  const { fd } = process.stdout as { fd?: number }
  attempt(CANNOT_WRITE_STDOUT, () => {
    if (fd !== undefined && fstatSync(fd).isFile()) writeFileSync(fd, text)
    else process.stdout.write(text)
  })
}

/** Equal for two names of one file, through links too. */
export function identityOf(path: string): string {
  if (!existsSync(path)) return realPath(path)
  const { dev, ino } = statSync(path, { bigint: true })
  return `${dev}:${ino}`
}

/** Replaces no file until each has a complete draft, and never one of the `inputs`. */
export async function writeAll(files: OutputFile[], inputs: string[]): Promise<void> {
  const read = new Set(inputs.map(identityOf))
  const written = new Set<string>()
  for (const { path } of files) {
    if (read.has(identityOf(path)))
      throw new UsageError(`${path} is an input, and would be overwritten: choose another -o`)
    if (written.has(realPath(path))) throw new UsageError(`two results would both be written to ${path}`)
    written.add(realPath(path))
    attempt(`cannot write ${path}`, () => expectWritable(path))
  }

  const drafts: Finish[] = []
  const finishAll = (isKept: boolean): Promise<unknown> => Promise.all(drafts.splice(0).map((finish) => finish(isKept)))
  // Node ignores this signal of a file's size limit, but write-file-atomic would let it end the process with no message.
  process.on('SIGXFSZ', ignore)
  try {
    for (const file of files) {
      const finish = await draft(file).catch((error) => {
        // A draft is an open file. Past the system's limit on those, the files are replaced in batches.
        if (error.cause.code !== 'EMFILE') throw error
        return finishAll(true).then(() => draft(file))
      })
      drafts.push(finish)
    }
    // From here on, to stop would leave new code beside old maps.
    process.on('SIGINT', ignore).on('SIGTERM', ignore)
    await finishAll(true)
  } finally {
    await finishAll(false)
    process.off('SIGXFSZ', ignore).off('SIGINT', ignore).off('SIGTERM', ignore)
  }
}

function ignore(): void {}

/** A rename would replace a file that its owner has protected. */
function expectWritable(path: string): void {
  const old = statSync(path, { throwIfNoEntry: false })
  if (old?.isDirectory()) throw new Error('it is a folder')
  if (old && (old.mode & 0o222) === 0) throw new Error('it is read-only')
  if (old) accessSync(path, constants.W_OK)
}

function draft(file: OutputFile): Promise<Finish> {
  const { path, text } = file
  const fail = (error: unknown): Promise<never> => Promise.reject(failure(`cannot write ${path}`, error))
  return new Promise<Finish>((onDrafted, onError) => {
    // A device or a pipe is written to, never replaced.
    if (existsSync(path) && !isFile(path)) {
      writeFileSync(path, text)
      return onDrafted(async () => {})
    }
    const target = realPath(path)
    mkdirSync(dirname(target), { recursive: true })
    // The text goes in by this hook, since write-file-atomic takes a short write on a full disk for a success.
    const tmpfileCreated = (temporary: string): Promise<void> => {
      writeFileSync(temporary, text)
      return new Promise((keep, discard) => {
        onDrafted((isKept) => {
          isKept ? keep() : discard()
          return done.catch(isKept ? fail : ignore)
        })
      })
    }
    const done = writeFileAtomic(target, '', { mode: modeOf(file), tmpfileCreated })
    done.catch(onError)
  }).catch(fail)
}

/** Undefined where the usual mode will do: that of the old file, or the default for a new one. */
function modeOf({ path, madeFrom }: OutputFile): number | undefined {
  const shared = madeFrom.filter(isFile).reduce((mode, input) => mode & statSync(input).mode, 0o044)
  const denied = (shared & 0o040 ? 0 : 0o070) | (shared & 0o004 ? 0 : 0o007)
  return denied ? (statSync(path, { throwIfNoEntry: false })?.mode ?? 0o644) & ~denied : undefined
}
