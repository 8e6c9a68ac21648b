// Keeps count of the cuts in one writing of an editor's result, so that no moved code is lost or doubled in silence.

import type { Writer } from '../fragments/writer.js'
import type { Source } from '../source/source.js'
import { isFork } from '../writer/chunk-writer.js'
import { lost, writtenTwice } from './conflicts.js'
import type { Edit } from './edit.js'
import type { Plan } from './plan.js'

export class WrittenCuts {
  readonly #plan: Plan
  readonly #source: Source
  readonly #writer: Writer
  readonly #written = new Set<Edit>()
  /** The targets of the written cuts. As in the plan, a target's latest cut stands for it. */
  readonly #writtenTargets = new Set<Edit | undefined>()
  /** For each target, the cut of it that went into the result itself. */
  readonly #inResult = new Map<Edit | undefined, Edit>()

  constructor(plan: Plan, source: Source, writer: Writer) {
    this.#writer = writer
    this.#plan = plan
    this.#source = source
  }

  /** Whether this cut, or another of the same target, was written. */
  hasTargetOf(cut: Edit): boolean {
    return this.#writtenTargets.has(this.#plan.cuts.get(cut))
  }

  add(cut: Edit, writer: Writer): void {
    const target = this.#plan.cuts.get(cut)
    this.#written.add(cut)
    this.#writtenTargets.add(target)
    // A function value may print a slice to read its text, and then write that text or the slice. Neither doubles code.
    if (writer !== this.#writer && !isFork(writer)) return
    const earlier = this.#inResult.get(target)
    // Only a slice of the code around a move's offset can write that move again, and a slice repeats code on purpose.
    const isRepeatedMove = earlier === cut && cut.movesTo !== undefined
    if (earlier && !isRepeatedMove) throw writtenTwice(this.#source, cut)
    this.#inResult.set(target, cut)
  }

  expectMovesWritten(): void {
    for (const move of this.#plan.moves) if (!this.#written.has(move)) throw lost(this.#source, move)
  }
}
