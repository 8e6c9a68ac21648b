// The text of JSX children and attributes. `raw` is used only if it still says what `value` does, or if the
// source shows that it is the one that was changed.

import { decodeEntities, ENTITY } from './entities.js'

type Raw = string | null | undefined

const ESCAPES: Record<string, string> = {
  '"': '&quot;',
  '<': '&lt;',
  '>': '&gt;',
  '{': '&#123;',
  '}': '&#125;',
  // Compilers trim it from the ends of a line, unless it is an entity.
  '\u00a0': '&nbsp;',
}

/** `own` gives the node's text in the source. */
export function childText(value: string, raw: Raw, own: () => Raw): string {
  const isMeant = raw != null && (spells(raw, value) || isChanged(raw, own(), value))
  if (isMeant) return raw.replace(/[<>{}]/g, (character) => ESCAPES[character])
  return encode(value, /[\n\r]/.test(value) ? /[<>{}\u00a0]/g : /[<>{}]/g)
}

export function attributeString(value: string, raw: Raw, own: () => Raw): string {
  if (raw != null && /^("[^"]*"|'[^']*')$/.test(raw)) {
    const inner = raw.slice(1, -1)
    if (spells(inner, value) || isChanged(inner, own()?.slice(1, -1), value)) return raw
  }
  const quote = value.includes('"') && !value.includes("'") ? "'" : '"'
  return quote + encode(value, quote === '"' ? /"/g : /'/g) + quote
}

function isChanged(raw: string, own: Raw, value: string): boolean {
  return own != null && own !== raw && spells(own, value)
}

/** oxc leaves entities in `value` as they are. acorn-jsx makes LF of CRLF, and cuts an entity's number to 16 bits. */
function spells(raw: string, value: string): boolean {
  if (raw === value || decodeEntities(raw) === value) return true
  const text = raw.replaceAll('\r\n', '\n')
  return decodeEntities(text) === value || decodeEntities(text, String.fromCharCode) === value
}

function encode(value: string, special: RegExp): string {
  return value.replace(ENTITY, escapeEntity).replace(special, (character) => ESCAPES[character])
}

/** Some parsers throw on a number that is no code point, and all keep a name that they do not know. */
function escapeEntity(entity: string): string {
  return entity[1] === '#' || decodeEntities(entity) !== entity ? `&amp;${entity.slice(1)}` : entity
}
