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
  const text = encode(value, /[\n\r]/.test(value) ? /[<>{}\u00a0]/g : /[<>{}]/g)
  return text.replace(/[\ud800-\udfff]/gu, (half) => `&#${half.charCodeAt(0)};`)
}

/** Whether `raw`, with its quotes, is the text of an attribute that has this value. */
export function isAttributeText(value: string, raw: Raw, own: () => Raw): raw is string {
  if (raw == null || !/^("[^"]*"|'[^']*')$/.test(raw)) return false
  const inner = raw.slice(1, -1)
  return spells(inner, value) || isChanged(inner, own()?.slice(1, -1), value)
}

export function attributeText(value: string): string {
  const quote = value.includes('"') && !value.includes("'") ? "'" : '"'
  return quote + encode(value, quote === '"' ? /"/g : /'/g) + quote
}

function isChanged(raw: string, own: Raw, value: string): boolean {
  return own != null && own !== raw && spells(own, value)
}

/**
 * oxc leaves entities in `value` as they are. acorn-jsx makes LF of CR LF, and cuts an entity's number to 16 bits. In an
 * attribute, Rollup adds an LF to each CR LF.
 */
export function spells(raw: string, value: string): boolean {
  if (raw === value || decodeEntities(raw) === value) return true
  return ['\n', '\r\n\n'].some((lineEnd) => {
    const text = raw.replaceAll('\r\n', lineEnd)
    return decodeEntities(text) === value || decodeEntities(text, String.fromCharCode) === value
  })
}

function encode(value: string, special: RegExp): string {
  return value.replace(ENTITY, escapeEntity).replace(special, (character) => ESCAPES[character])
}

/** Some parsers throw on a number that is no code point, and all keep a name that they do not know. */
function escapeEntity(entity: string): string {
  return entity[1] === '#' || decodeEntities(entity) !== entity ? `&amp;${entity.slice(1)}` : entity
}
