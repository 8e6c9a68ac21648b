#!/usr/bin/env node
// The mapwright command.

import { readFileSync } from 'node:fs'
import { failure, UsageError, warn } from './failure.js'
import { checkCommand, locateCommand, viewCommand } from './inspect-commands.js'
import { printCommand } from './print-command.js'
import { CANNOT_WRITE_STDOUT, writeStdout } from './write.js'

const HELP = `Usage: mapwright COMMAND [OPTIONS]

mapwright print [FILE…]              print JavaScript or ESTree JSON, from files or standard input
  -o, --output PATH                  a file, or a folder for several inputs (default: standard output)
      --map file|inline|none         default: file with -o, else none
      --detail nodes|writes          how much to map (default: nodes)
      --no-comments                  leave comments out
      --no-sources-content           leave the sources' text out of the map
  -i, --indent TEXT                  default: two spaces
  -l, --line-end TEXT                default: \\n
  -s, --starting-indent-level N      default: 0

mapwright check FILE                 find faults in a file's source map
      --json                         print the problems as JSON

mapwright locate FILE:LINE:COLUMN    show where a position came from; both numbers count from 1

mapwright view FILE[:LINE:COLUMN]    make a page that shows the map, and opens at that position
  -o, --output PAGE                  default: standard output

check, locate and view use --map MAP, else the file's sourceMappingURL, else FILE.map.
locate and view take --columns utf16|utf8|codepoint|grapheme, for what COLUMN counts (default: utf16).

  -h, --help                         show this
  -v, --version                      show the version

Exit code: 0 for success, 1 for faulty input or a failed check, 2 for wrong usage.
`

const COMMANDS = new Map([
  ['print', printCommand],
  ['check', checkCommand],
  ['locate', locateCommand],
  ['view', viewCommand],
])

async function main(args: string[]): Promise<void> {
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args
  if (flags.includes('--help') || flags.includes('-h')) writeStdout(HELP)
  else if (flags.includes('--version') || flags.includes('-v')) {
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'))
    writeStdout(`${version}\n`)
  } else {
    const command = COMMANDS.get(args[0])
    const given = args.length === 0 ? 'none' : `"${args[0]}"`
    if (!command) throw new UsageError(`the command must be print, check, locate or view, but got ${given}`)
    await command(args.slice(1))
  }
}

function report(error: Error): void {
  const isUsage = error instanceof UsageError
  warn(`${error.message}${isUsage ? ' (see mapwright --help)' : ''}`)
  process.exitCode = isUsage ? 2 : 1
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A closed pipe is no failure: its reader, such as `head`, has seen enough.
  if (error.code !== 'EPIPE') report(failure(CANNOT_WRITE_STDOUT, error))
  process.exit()
})

main(process.argv.slice(2)).catch(report)
