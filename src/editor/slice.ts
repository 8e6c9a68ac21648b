// What `slice` and `cut` return, and how it is written.
//
// A slice holds edits whose values hold slices, as deep as the edited tree is. So writing a slice is a generator
// that yields the writing of each inner one, and `run` keeps the stack.

import { TemplateWalk } from '../fragments/template.js'
import { writeOther } from '../fragments/values.js'
import { Writer } from '../fragments/writer.js'
import { isStatement, Seams } from '../javascript/statements.js'
import type { LineTerminators } from '../source/lines.js'
import { portOf } from '../writer/chunk-writer.js'
import type { CopyDetail } from '../writer/copy.js'
import { Fragment, type SlicedCode } from '../writer/fragment.js'
import { holdsItself, lost } from './conflicts.js'
import type { Draft } from './draft.js'
import { type Edit, EditKind, enterValue } from './edit.js'
import { expectNoEditLost } from './lost-edits.js'
import { Pieces } from './pieces.js'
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
  /** If undefined, it is that of the slice around this one. */
  readonly #detail: CopyDetail | undefined

  constructor(draft: Draft, target?: Edit, detail?: CopyDetail) {
    super()
    this.draft = draft
    this.target = target
    this.#detail = detail
  }

  writeTo(writer: Writer): void {
    run(taskOf({ writer, detail: this.#detail ?? portOf(writer).reading.sliceDetail ?? 'tokens' }, this))
  }

  override get lineTerminators(): LineTerminators | undefined {
    return this.draft.targets.source.lineTerminators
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

function taskOf(job: Job, slice: Slice, seams?: Seams): Task {
  if (slice.target) return writeSlice(job, slice, seams)
  portOf(job.writer).mapper.putFirst(slice.draft.targets.source)
  return slice.draft.plan.mayLoseCode ? writeResult(job, slice) : writeSlice(job, slice)
}

/** Writes the whole result of an editor, and then accounts for each cut and each edit. */
function* writeResult(job: Job, slice: Slice): Task {
  const { draft } = slice
  const { plan, targets, writtenCuts: outer } = draft
  const written = plan.cuts.size > 0 ? new WrittenCuts(plan, targets.source, job.writer) : undefined
  draft.writtenCuts = written
  try {
    yield writeSlice(job, slice)
    if (written) yield checkCuts(draft, written)
    expectNoEditLost(targets.source, plan, draft.writings)
  } finally {
    draft.writtenCuts = outer
  }
}

function* checkCuts(draft: Draft, written: WrittenCuts): Task {
  const search = (cut: Edit): Task =>
    writeSlice({ writer: new Writer(), detail: 'lines', searched: cut }, new Slice(draft, cut))
  // What was moved into a cut went along with it to the other file.
  for (const cut of draft.exportedCuts) if (!written.hasTargetOf(cut)) yield search(cut)
  written.expectMovesWritten()
  const unwritten = [...draft.plan.cuts.keys()].filter((cut) => !written.hasTargetOf(cut))
  // A cut that was put only inside itself has a message of its own.
  for (const cut of unwritten) yield search(cut)
  if (unwritten.length > 0) throw lost(draft.targets.source, unwritten[0])
}

/** `seams` are those of the slice around this one, if this one is the whole value of an edit there. */
function* writeSlice(job: Job, { draft, target }: Slice, seams?: Seams): Task {
  const { writer, detail } = job
  const { source, code } = draft.targets
  const plan = target ? draft.planFor(target) : draft.plan
  if (target?.kind === EditKind.Cut) {
    if (target.movesTo !== undefined && !plan.moves.has(target)) return
    if (draft.writtenCuts) draft.writtenCuts.add(target, writer)
    else if (draft.writers === 0) draft.exportedCuts.add(target)
  }
  if (draft.writers === 0 && !job.searched) draft.writings++
  const port = portOf(writer)
  const start = target ? target.start : 0
  const restore = adopt(writer, draft, detail)
  draft.writers++
  let endSlice: (() => void) | undefined
  try {
    // A cut that is all of an insert is a move.
    const moved =
      seams && draft.current?.kind !== EditKind.Replace && target?.kind === EditKind.Cut ? target : undefined
    seams ??= draft.hasSeams ? new Seams(code, writer.lineEnd) : undefined
    const pieces = new Pieces(draft, start, port, writer.lineEnd, seams)
    const steps = new Steps(draft, plan, target, pieces, port, job.searched ? 0 : draft.writings)
    if (seams && isStatement(moved?.node)) pieces.add(seams.beforeMoved())
    endSlice = port.reindenter?.beginSlice(source, start, target?.node)
    for (let next = steps.writeStrings(); next; next = steps.writeStrings()) {
      const isFollowed = next.value instanceof Slice && next.value.draft === draft
      if (seams && !isFollowed) pieces.add(seams.beforeUnknown())
      const { offset } = port.mapper.text
      yield writeValue(job, draft, next, isFollowed ? seams : undefined)
      if (!isFollowed && port.mapper.text.offset > offset) seams?.afterUnknown(port.mapper.text.lastCharacter)
    }
    if (isStatement(moved?.node)) seams?.afterMoved(moved.node, moved.end)
  } finally {
    endSlice?.()
    draft.writers--
    restore()
    port.mapper.release()
  }
}

/** Makes the writer read the nodes in values, and end lines, as the editor does, until the returned function is called. */
function adopt(writer: Writer, draft: Draft, detail: CopyDetail): () => void {
  const port = portOf(writer)
  const { source, locate } = draft.targets
  const { isStrict, hasLineEnd } = port.reading
  return port.override({
    source,
    reading: { locate, source, isStrict: isStrict || draft.isStrict, hasLineEnd: true, sliceDetail: detail },
    lineEnd: hasLineEnd || writer.lineEnd !== '\n' ? undefined : draft.ends.lineEnd,
  })
}

function* writeValue(job: Job, draft: Draft, { edit, value, at }: PlacedValue, seams: Seams | undefined): Task {
  const { writer, searched } = job
  const port = portOf(writer)
  const { mapper, indentation } = port
  const landing = mapper.owesIndentation ? indentation.text : mapper.text.margin
  // The value's lines are indented like the kept line that it lands on, and not like a template around the slice.
  if (!mapper.owesIndentation) indentation.set('')
  const scope = enterValue(port, draft.targets.source, edit, at)
  const walk = new TemplateWalk(writer, value, edit.name === undefined ? undefined : scope.origin)
  let isComplete = false
  const outer = draft.current
  draft.current = edit
  edit.isActive = true
  try {
    for (let item = walk.next(); item !== undefined; item = walk.next()) {
      if (item instanceof Slice) {
        if (searched && item.target === searched) throw holdsItself(item.draft.targets.source, searched)
        yield taskOf(job, item, seams)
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
