// What `slice` and `cut` return, and how it is written.
//
// A slice holds edits whose values hold slices, as deep as the edited tree is. So writing a slice is a generator
// that yields the writing of each inner one, and `run` keeps the stack.

import type { Source } from '../source/source.js'
import type { CodeValue } from '../writer/code.js'
import type { CopyDetail } from '../writer/copy.js'
import { Fragment } from '../writer/fragment.js'
import { Walk, writeOther } from '../writer/nest.js'
import type { Port } from '../writer/port.js'
import { portOf, Writer } from '../writer/writer.js'
import { crossing, holdsItself } from './conflicts.js'
import type { Draft } from './draft.js'
import { type Edit, enterValue, Kind } from './edit.js'
import { Splicer } from './splicer.js'
import { WrittenCuts } from './written-cuts.js'

type Task = Generator<Task, void, void>

interface Job {
  writer: Writer
  detail: CopyDetail
  /** A cut that is not in the result, and is written only to find the cuts inside it. Functions are then not called. */
  searched?: Edit
}

export class Slice extends Fragment {
  readonly draft: Draft
  /** None for the whole result. */
  readonly target: Edit | undefined

  constructor(draft: Draft, target?: Edit) {
    super()
    this.draft = draft
    this.target = target
  }

  writeTo(writer: Writer, detail: CopyDetail = portOf(writer).reading.editor?.detail ?? 'tokens'): void {
    run(taskOf({ writer, detail }, this))
  }

  override toString(): never {
    throw new TypeError('a slice is not a string: put it in code, join or an array, or append it to a writer')
  }
}

function run(root: Task): void {
  const stack = [root]
  try {
    while (stack.length > 0) {
      const { value } = stack[stack.length - 1].next()
      if (value) stack.push(value)
      else stack.pop()
    }
  } finally {
    while (stack.length > 0) stack.pop()?.return()
  }
}

function taskOf(job: Job, slice: Slice): Task {
  return slice.target || slice.draft.plan.cuts.size === 0 ? writeSlice(job, slice) : writeResult(job, slice)
}

/** Writes the whole result of an editor that has cuts, and then accounts for each of them. */
function* writeResult(job: Job, slice: Slice): Task {
  const { draft } = slice
  const { plan, targets, writtenCuts: outer } = draft
  const search = (cut: Edit): Task =>
    writeSlice({ writer: new Writer(), detail: 'lines', searched: cut }, new Slice(draft, cut))
  const written = new WrittenCuts(plan, targets.source, draft.isStrict, job.writer)
  draft.writtenCuts = written
  try {
    yield writeSlice(job, slice)
    // What was moved into a cut went along with it to the other file.
    for (const cut of draft.exportedCuts) if (!written.hasTargetOf(cut)) yield search(cut)
    written.expectNoneLost()
    // A cut that was put only inside itself is never reached, so its code would just be gone.
    for (const cut of plan.cuts.keys()) if (!written.hasTargetOf(cut)) yield search(cut)
  } finally {
    draft.writtenCuts = outer
  }
}

function* writeSlice(job: Job, { draft, target }: Slice): Task {
  const { plan, targets } = draft
  const { steps, offsets } = plan
  const { source } = targets
  if (target?.kind === Kind.Cut) {
    if (target.movesTo !== undefined && !plan.moves.has(target)) return
    if (draft.writtenCuts) draft.writtenCuts.add(target, job.writer)
    else if (draft.writers === 0) draft.exportedCuts.add(target)
  }
  const { from, to } = target ? plan.stretchOf(target, draft.current) : { from: 0, to: steps.length }
  const port = portOf(job.writer)
  const { reindenter } = port
  const splicer = new Splicer(port, source, job.detail)
  const restore = adopt(port, draft, job.detail)
  let endSlice: (() => void) | undefined
  try {
    endSlice = reindenter?.beginSlice(source, target ? target.start : 0)
    let done = target ? target.start : 0
    for (let index = from; index < to; index++) {
      const edit = steps[index]
      if (target && !belongs(source, target, edit, index)) continue
      const isClosing = edit.opening !== index
      const value = isClosing ? edit.close : edit.open
      if (value === undefined && !edit.hides) continue

      const offset = offsets[index]
      if (offset > done) {
        splicer.copy(done, offset)
        done = offset
      }
      if (edit.isActive) throw holdsItself(source, target)
      const at = isClosing ? targets.lastTokenOf(edit) : edit.start
      // A replacement is inside a kept target that has the same ends.
      if (edit.hides) reindenter?.placeStrings(source, edit.start + 1, edit.end - 1)
      else reindenter?.placeStrings(source, offset, offset)
      if (typeof value === 'string') splicer.write(value, edit, at)
      else if (value !== undefined) {
        splicer.flush()
        yield writeValue(job, draft, edit, value, at)
      }
      if (edit.hides) {
        done = edit.end
        index = edit.closing
      }
    }
    const end = target ? target.end : targets.length
    if (end > done) splicer.copy(done, end)
  } finally {
    splicer.flush()
    endSlice?.()
    restore()
  }
}

/** Whether a step within a slice's stretch is part of it. It throws for an edit that is only partly inside. */
function belongs(source: Source, target: Edit, edit: Edit, index: number): boolean {
  if (edit.start >= target.start && edit.end <= target.end && edit.end > target.start) return true
  // The edit starts above the header, and only opens here.
  if (edit.opensAt !== edit.start && edit.opening === index) return false
  throw crossing(source, target, edit)
}

/** Makes the writer read the nodes in values as the editor does, until the returned function is called. */
function adopt(port: Port, draft: Draft, detail: CopyDetail): () => void {
  const { reading, origins, indentation } = port
  const { source, locate } = draft.targets
  const outer = { source: origins.source, margin: indentation.margin }
  origins.source = source
  port.readBy({ source, locate, isStrict: reading.isStrict || draft.isStrict, editor: { detail } })
  draft.writers++
  return () => {
    draft.writers--
    port.readBy(reading)
    origins.source = outer.source
    indentation.margin = outer.margin
    port.mapper.release()
  }
}

function* writeValue(job: Job, draft: Draft, edit: Edit, value: CodeValue, at: number): Task {
  const { writer, searched } = job
  const port = portOf(writer)
  const { mapper, indentation } = port
  const landing = mapper.owesIndentation ? indentation.text : mapper.text.margin
  // The value's lines are indented like the kept line that it lands on, and not like a template around the slice.
  if (!mapper.owesIndentation) indentation.set('')
  const scope = enterValue(port, draft.targets.source, edit, at)
  const walk = new Walk(writer, value, edit.name === undefined ? undefined : scope.origin)
  let isComplete = false
  const outer = draft.current
  draft.current = edit
  edit.isActive = true
  try {
    for (let item = walk.next(); item !== undefined; item = walk.next()) {
      if (item instanceof Slice) {
        if (searched && item.target === searched) throw holdsItself(item.draft.targets.source, searched)
        yield taskOf(job, item)
      } else if (!searched) writeOther(writer, item)
    }
    isComplete = true
  } finally {
    edit.isActive = false
    draft.current = outer
    walk.close()
    port.leave(scope, isComplete)
  }
  // A line end at the very end of the value must not push the code after it to the left edge.
  if (mapper.owesIndentation) indentation.set(port.reindenter?.owed ?? landing)
}
