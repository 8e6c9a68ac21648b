// What `slice` and `cut` return, and how it is written.
//
// A slice holds edits whose values hold slices, as deep as the edited tree is. So writing a slice is a generator
// that yields the writing of each inner one, and `run` keeps the stack.

import type { CopyDetail } from '../writer/copy.js'
import { Fragment, type SlicedCode } from '../writer/fragment.js'
import { Walk, writeOther } from '../writer/nest.js'
import type { Port } from '../writer/port.js'
import { portOf, Writer } from '../writer/writer.js'
import { holdsItself } from './conflicts.js'
import type { Draft } from './draft.js'
import { type Edit, enterValue, Kind } from './edit.js'
import { Splicer } from './splicer.js'
import { type PlacedValue, Steps } from './steps.js'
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

  override get sliceOf(): SlicedCode | undefined {
    const { target } = this
    return target && { source: this.draft.targets.source, start: target.start, end: target.end, node: target.node }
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
  const { source } = targets
  if (target?.kind === Kind.Cut) {
    if (target.movesTo !== undefined && !plan.moves.has(target)) return
    if (draft.writtenCuts) draft.writtenCuts.add(target, job.writer)
    else if (draft.writers === 0) draft.exportedCuts.add(target)
  }
  const port = portOf(job.writer)
  const splicer = new Splicer(port, source, job.detail)
  const steps = new Steps(draft, target, splicer, port.reindenter)
  const restore = adopt(port, draft, job.detail)
  let endSlice: (() => void) | undefined
  try {
    endSlice = port.reindenter?.beginSlice(source, target ? target.start : 0, target?.node)
    for (let next = steps.writeStrings(); next; next = steps.writeStrings()) {
      splicer.flush()
      yield writeValue(job, draft, next)
    }
  } finally {
    splicer.flush()
    endSlice?.()
    restore()
  }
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

function* writeValue(job: Job, draft: Draft, { edit, value, at }: PlacedValue): Task {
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
