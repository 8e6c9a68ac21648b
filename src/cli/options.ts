// Reads a command's arguments.

import { type ParseArgsConfig, parseArgs } from 'node:util'
import { UsageError } from './failure.js'

type Flags = NonNullable<ParseArgsConfig['options']>
type Values<T extends Flags> = { [Name in keyof T]?: T[Name]['type'] extends 'string' ? string : boolean }

export function readArguments<const T extends Flags>(
  args: string[],
  options: T,
): { values: Values<T>; files: string[] } {
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true, allowNegative: true })
    return { values: values as Values<T>, files: positionals }
  } catch (error) {
    // Node goes on with advice that is not about this tool.
    throw new UsageError((error as Error).message.replace(/\.\s[\s\S]*/, ''))
  }
}

export function onlyFile(command: string, files: string[], wanted = 'FILE'): string {
  if (files.length !== 1) throw new UsageError(`${command} takes one ${wanted}, but got ${files.length}`)
  return files[0]
}

export function choice<const T extends string>(flag: string, value: string, choices: T[]): T {
  if (!choices.includes(value as T)) throw new UsageError(`${flag} must be ${choices.join(' or ')}, but got "${value}"`)
  return value as T
}
