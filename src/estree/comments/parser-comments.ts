// Sorts the parser's array into a queue for each source.

import { fail } from '../../source/errors.js'
import type { Source } from '../../source/source.js'
import type { Origins } from '../../writer/origins.js'
import { skipTo } from '../scan/tokens.js'
import type { TreeNode } from '../tree/kinds.js'
import { NOWHERE, Positions } from '../tree/positions.js'
import type { Comment } from '../types.js'
import type { Annotations } from './annotations.js'
import { expectComment, Marks, Note } from './comment.js'
import { isHashbang } from './header.js'
import { Queue } from './queue.js'
import { hasCommentAt, readSurroundings } from './surroundings.js'

export type Queues = Map<Source | undefined, Queue>

export function queuesOf(
  comments: readonly Comment[],
  root: TreeNode,
  origins: Origins,
  due: Note[],
  annotations: Annotations,
): Queues {
  const home = origins.sourceIn(root.loc)
  const groups = new Map<Source | undefined, Comment[]>()
  for (const comment of comments) {
    const { loc } = expectComment(comment, 'comments')
    const source = loc?.source || (loc as TreeNode['loc'])?.filename ? origins.sourceIn(comment.loc) : home
    const group = groups.get(source)
    if (group) group.push(comment)
    else groups.set(source, [comment])
  }
  const queues: Queues = new Map()
  for (const [source, group] of groups) {
    const positions = positionsFor(group, source, root)
    const owns = (node: TreeNode): boolean => origins.sourceIn(node.loc) === source
    const all = notesOf(group, positions)
    const notes = owns(root) ? ownNotes(all, root, positions) : all
    queues.set(source, new Queue(notes, due, positions, root, owns))
    for (const note of notes) if (note.marks !== Marks.Nothing) annotations.add(note, source, positions)
  }
  return queues
}

function positionsFor([first]: Comment[], source: Source | undefined, root: TreeNode): Positions {
  const inText = new Positions(source, false)
  const start = inText.startOf(first)
  if (inText.text !== undefined && start !== NOWHERE && hasCommentAt(inText.text, start)) return inText
  const hasOnlyOffsets = !root.loc && inText.startOf(root) !== NOWHERE
  return new Positions(undefined, first.loc != null && (start === NOWHERE || !hasOnlyOffsets))
}

/** In the order of the text, and each once: a parser that backtracks may report one twice. */
function notesOf(comments: Comment[], positions: Positions): Note[] {
  const notes: Note[] = []
  let isInOrder = true
  for (const comment of comments) {
    const start = positions.startOf(comment)
    if (start === NOWHERE) fail('each of comments', 'located, by start and end, range or loc', comment)
    if (isHashbang(comment, positions.text)) continue
    if (notes.length > 0 && start <= notes[notes.length - 1].start) isInOrder = false
    notes.push(new Note(comment, start, Math.max(positions.endOf(comment), start + 1)))
  }
  if (isInOrder) return notes
  return notes.sort((a, b) => a.start - b.start).filter((note, index) => note.start !== notes[index - 1]?.start)
}

/** A part of a program has the comments within it, and those next to it that are about no other code. */
function ownNotes(notes: Note[], root: TreeNode, positions: Positions): Note[] {
  const { text } = positions
  const start = positions.firstOf(root)
  const end = positions.endOf(root)
  if (root.type === 'Program' || start === NOWHERE) return notes
  if (text === undefined) return notes.filter((note) => note.start >= start && note.start < end)
  readSurroundings(notes, text)
  return notes.filter((note) => {
    if (note.start < start) {
      const isOthers = note.followsCode && note.endsLine && !/[(={]/.test(text[note.codeBefore - 1])
      return !isOthers && !/[,;)\]]/.test(note.nextCharacter) && skipTo(text, note.codeAfter, start, NOWHERE) >= start
    }
    if (note.start < end) return true
    const isLast = note.isTrailing || (note.followsCode ? /^[,;)\]}]?$/ : /^$/).test(note.nextCharacter)
    return isLast && skipTo(text, end, note.codeBefore, '('.charCodeAt(0)) >= note.codeBefore
  })
}
