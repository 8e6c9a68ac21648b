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
  /** The first problem that prevents reading the map. */
  obstacle: Problem | undefined
  readonly #counts = new Map<string, number>()

  error(code: string, message: string, generated?: Position): void {
    this.#add('error', code, message, generated)
  }

  warn(code: string, message: string, generated?: Position): void {
    this.#add('warning', code, message, generated)
  }

  /** An error after which the map cannot be read. It is listed however many of its kind came before. */
  refuse(code: string, message: string, generated?: Position): void {
    if (this.obstacle) this.error(code, message, generated)
    else this.#stop({ severity: 'error', code, message, ...(generated && { generated }) })
  }

  /** A warning, since the standard allows such a map. */
  refuseAsTooLarge(message: string): void {
    this.#stop({ severity: 'warning', code: 'too-large', message })
  }

  /** How many of a kind were found, listed or not. */
  countOf(code: string): number {
    return this.#counts.get(code) ?? 0
  }

  #stop(problem: Problem): void {
    this.#counts.set(problem.code, this.countOf(problem.code) + 1)
    this.list.push(problem)
    this.obstacle ??= problem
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
