// The text of JSX children and attributes. `raw` is used only if it still says what `value` does.

import { decodeEntities, ENTITY } from './jsx-entities.js'

const ESCAPES: Record<string, string> = {
  '"': '&quot;',
  '<': '&lt;',
  '>': '&gt;',
  '{': '&#123;',
  '}': '&#125;',
  // Compilers trim it from the ends of a line, unless it is an entity.
  '\u00a0': '&nbsp;',
}

export function childText(value: string, raw: string | null | undefined): string {
  if (raw != null && !/[<>{}]/.test(raw) && spells(raw, value)) return raw
  return encode(value, /[\n\r]/.test(value) ? /[<>{}\u00a0]/g : /[<>{}]/g)
}

export function attributeString(value: string, raw: string | null | undefined): string {
  if (raw != null && /^("[^"]*"|'[^']*')$/.test(raw) && spells(raw.slice(1, -1), value)) return raw
  const quote = value.includes('"') && !value.includes("'") ? "'" : '"'
  return quote + encode(value, quote === '"' ? /"/g : /'/g) + quote
}

/** oxc leaves entities in `value` as they are, and acorn-jsx makes LF of CRLF. */
function spells(raw: string, value: string): boolean {
  return raw === value || decodeEntities(raw) === value || decodeEntities(raw.replaceAll('\r\n', '\n')) === value
}

function encode(value: string, special: RegExp): string {
  return value.replace(ENTITY, escapeEntity).replace(special, (character) => ESCAPES[character])
}

/** Some parsers throw on a number that is no code point, and all keep a name that they do not know. */
function escapeEntity(entity: string): string {
  return entity[1] === '#' || decodeEntities(entity) !== entity ? `&amp;${entity.slice(1)}` : entity
}
