// What `slice` and `cut` return, and how it is written.
//
// A slice holds edits whose values hold slices, as deep as the edited tree is. So each is a generator that yields the
// next one, and `run` keeps the stack.

import type { Source } from '../source/source.js'
import { Span } from '../source/span.js'
import type { CodeValue } from '../writer/code.js'
import type { CopyDetail } from '../writer/copy.js'
import { Fragment } from '../writer/fragment.js'
import { Walk, writeOther } from '../writer/nest.js'
import type { Port } from '../writer/port.js'
import { portOf, Writer } from '../writer/writer.js'
import { crossing, holdsItself } from './conflicts.js'
import type { Draft } from './draft.js'
import { type Edit, enterValue } from './edit.js'
import { Splicer } from './splicer.js'

type Task = Generator<Task, void, void>

interface Job {
  writer: Writer
  detail: CopyDetail
  /** The cut that is only being searched for itself. Functions are then not called. */
  searched?: Edit
}

/** The innermost edit whose value is being written. It is not passed down, as a function may append a slice itself. */
let current: { edit: Edit; detail: CopyDetail } | undefined

export class Slice extends Fragment {
  readonly draft: Draft
  /** None for the whole result. */
  readonly target: Edit | undefined

  constructor(draft: Draft, target?: Edit) {
    super()
    this.draft = draft
    this.target = target
  }

  writeTo(writer: Writer, detail: CopyDetail = current?.detail ?? 'tokens'): void {
    run(writeSlice({ writer, detail }, this))
    if (this.target) return
    // A cut that was put only inside itself is never reached, so its code would just be gone.
    for (const searched of this.draft.plan.unplaced) {
      run(writeSlice({ writer: new Writer(), detail, searched }, new Slice(this.draft, searched)))
    }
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

function* writeSlice(job: Job, { draft, target }: Slice): Task {
  const { plan, targets } = draft
  const { steps, offsets } = plan
  const { source } = targets
  const { from, to } = target ? plan.stretchOf(target, current?.edit) : { from: 0, to: steps.length }
  const port = portOf(job.writer)
  const splicer = new Splicer(port, source, job.detail)
  const restore = adopt(port, draft)
  try {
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
      if (typeof value === 'string') splicer.write(value, edit, at)
      else if (value !== undefined) {
        splicer.flush()
        yield writeValue(job, source, edit, value, at)
      }
      if (edit.hides) {
        done = edit.end
        index = edit.closing
      }
    }
    const end = target ? target.end : targets.length
    if (end > done) splicer.copy(done, end)
    if (target) plan.unplaced.delete(target)
  } finally {
    splicer.flush()
    restore()
  }
}

/** Whether a step within a slice's stretch is part of it. It throws if that is partly so. */
function belongs(source: Source, target: Edit, edit: Edit, index: number): boolean {
  if (edit.start >= target.start && edit.end <= target.end && edit.end > target.start) return true
  // It was only moved here, past the header.
  if (edit.opensAt !== edit.start && edit.opening === index) return false
  throw crossing(source, target, edit)
}

/** Makes the writer read the nodes in values as the editor does. Returns a function that undoes that. */
function adopt(port: Port, draft: Draft): () => void {
  const { reading, origins, indentation } = port
  const { source, locate } = draft.targets
  const outer = { source: origins.source, margin: indentation.margin }
  origins.source = source
  port.readBy({ source, locate, isStrict: reading.isStrict })
  draft.writers++
  return () => {
    draft.writers--
    port.readBy(reading)
    origins.source = outer.source
    indentation.margin = outer.margin
    port.mapper.release()
  }
}

function* writeValue(job: Job, source: Source, edit: Edit, value: CodeValue, at: number): Task {
  const { writer, detail, searched } = job
  const port = portOf(writer)
  const { mapper, indentation } = port
  const landing = mapper.owesIndentation ? indentation.text : mapper.text.margin
  // Kept lines are not indented again, so the lines that are added among them take nothing from the code around.
  if (!mapper.owesIndentation) indentation.set('')
  const scope = enterValue(port, source, edit, at)
  const walk = new Walk(writer, value, edit.name === undefined ? undefined : scope.origin)
  let isComplete = false
  const outer = current
  current = { edit, detail }
  edit.isActive = true
  try {
    for (let item = walk.next(); item !== undefined; item = walk.next()) {
      if (item instanceof Slice) {
        if (searched && item.target === searched) throw holdsItself(item.draft.targets.source, searched)
        yield writeSlice(job, item)
      } else if (item instanceof Span) writer.copy(item, detail)
      else if (!searched) writeOther(writer, item)
    }
    isComplete = true
  } finally {
    edit.isActive = false
    current = outer
    walk.close()
    port.leave(scope, isComplete)
  }
  // A line end at the very end of the value must not push the code after it to the left edge.
  if (mapper.owesIndentation) indentation.set(landing)
}
