// Makes a `Source` of each entry of an input map's `sources`, with a name that holds outside that map.

import { Source } from '../source/source.js'
import { locateMapComment } from './map-comment.js'
import { isRelative, nameKindOf, resolveName } from './names.js'
import type { SourceEntry } from './parse-map.js'

/** `owner` is the text that the map describes. With none, a name stays as the map spells it. */
export function sourcesOf(entries: readonly SourceEntry[], owner: Source | undefined): Source[] {
  if (!owner) return entries.map(({ name, text, ignore }) => new Source(name, text, { ignore }))
  const isOnlySource = areOneSource(entries)
  let base: string | undefined
  const nameOf = ({ name, isUnnamed, isResolved }: SourceEntry): string => {
    if (isOnlySource && isUnnamed) return owner.name
    // A step that changes `src/a.js` in place names its source `src/a.js`, and does not mean `src/src/a.js`.
    if (isResolved || (name === owner.name && isRelative(name))) return name
    base ??= mapNameOf(owner)
    return resolveName(base, name)
  }
  return entries.map((entry) => new Source(nameOf(entry), entry.text, { ignore: entry.ignore || owner.ignore }))
}

/** Whether all entries stand for the same file. Each section of an index map lists its source again. */
export function areOneSource(entries: readonly { name: string; text: string | undefined }[]): boolean {
  const firstText = entries.find(({ text }) => text !== undefined)?.text
  return entries.every(({ name, text }) => name === entries[0].name && (text ?? firstText) === firstText)
}

/** What the map's sources are relative to: the file that the text's comment links to, or else the text's own. */
function mapNameOf({ name, text = '' }: Source): string {
  const link = locateMapComment(text)?.url
  if (link === undefined || nameKindOf(link) === 'id') return name
  return resolveName(name, nameKindOf(name) === 'url' || nameKindOf(link) === 'url' ? link : unescaped(link))
}

/** A link is a URL, but some tools write a plain path, in which `%` stands for itself. */
function unescaped(link: string): string {
  try {
    return decodeURIComponent(link.replace(/[?#].*/, ''))
  } catch {
    return link
  }
}
