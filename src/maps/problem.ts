import type { Position } from '../source/node.js'

export interface Problem {
  /** An error is certainly wrong. A warning is suspect, or trips some readers. */
  severity: 'error' | 'warning'
  /** A stable name for the kind of problem. */
  code: string
  message: string
  /** Where in the generated code. The line counts from 1 and the column from 0. */
  generated?: Position
}

/** A broken map can have a problem in each of a million segments. Past this many of a kind, more say nothing new. */
const MOST_OF_A_KIND = 100

export class Problems {
  readonly list: Problem[] = []
  readonly #counts = new Map<string, number>()

  error(code: string, message: string, generated?: Position): void {
    this.#add('error', code, message, generated)
  }

  warn(code: string, message: string, generated?: Position): void {
    this.#add('warning', code, message, generated)
  }

  /** How many of a kind were found, listed or not. */
  countOf(code: string): number {
    return this.#counts.get(code) ?? 0
  }

  #add(severity: Problem['severity'], code: string, message: string, generated: Position | undefined): void {
    const count = this.countOf(code) + 1
    this.#counts.set(code, count)
    if (count <= MOST_OF_A_KIND) this.list.push({ severity, code, message, ...(generated && { generated }) })
    else if (count === MOST_OF_A_KIND + 1) {
      this.list.push({ severity, code, message: `more like this follow; only the first ${MOST_OF_A_KIND} are listed` })
    }
  }
}
