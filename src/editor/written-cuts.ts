// Keeps count of the cuts in one writing of an editor's result, so that no moved code is lost or doubled in silence.

import type { Source } from '../source/source.js'
import { lost, writtenTwice } from './conflicts.js'
import type { Edit } from './edit.js'
import type { Plan } from './plan.js'

export class WrittenCuts {
  readonly #plan: Plan
  readonly #source: Source
  readonly #isStrict: boolean
  /** The cut that was written for each target, by the cut that stands for the target. */
  readonly #byTarget = new Map<Edit | undefined, Edit>()
  readonly #written = new Set<Edit>()

  constructor(plan: Plan, source: Source, isStrict: boolean) {
    this.#plan = plan
    this.#source = source
    this.#isStrict = isStrict
  }

  /** Whether this cut, or another of the same target, was written. */
  hasTargetOf(cut: Edit): boolean {
    return this.#byTarget.has(this.#plan.cuts.get(cut))
  }

  add(cut: Edit): void {
    const target = this.#plan.cuts.get(cut)
    const earlier = this.#byTarget.get(target)
    // Only a slice of the code around a move's offset can write that move again, and a slice repeats code on purpose.
    const isRepeatedMove = earlier === cut && cut.movesTo !== undefined
    if (earlier && this.#isStrict && !isRepeatedMove) throw writtenTwice(this.#source, cut)
    this.#byTarget.set(target, cut)
    this.#written.add(cut)
  }

  /** Throws for a move that was not written, and under `strict` also for a cut. */
  expectNoneLost(): void {
    for (const move of this.#plan.moves) if (!this.#written.has(move)) throw lost(this.#source, move)
    if (!this.#isStrict) return
    for (const cut of this.#plan.cuts.keys()) if (!this.hasTargetOf(cut)) throw lost(this.#source, cut)
  }
}
