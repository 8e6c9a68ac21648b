// `raw` against the fields that it spells. Only the source text can show which of them a transform changed.

import type * as ES from '@oxc-project/types'
import type { AnyLiteral, Verbs } from '../printer/verbs.js'
import { refuse } from '../tree/errors.js'
import { isBuilt, ownText } from '../tree/place.js'

const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|[0-3][0-7]{0,2}|[4-7][0-7]?|\r\n|[^xu])|\r\n?/g
/** What only sloppy code may have: `0755`, `089`, and the escapes `\033` and `\8`. */
const SLOPPY = /^0\d|^['"](?:[^\\]|\\\D|\\0(?!\d))*\\(?:[1-9]|0\d)/
export const HALF_PAIR = /[\ud800-\udfff]/u
const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' }

/** True of most literals as their parser left them. */
export function isPlainLiteral({ value, regex, bigint }: AnyLiteral, raw: string): boolean {
  if (regex !== undefined || bigint !== undefined) return false
  if (typeof value === 'string') {
    const isQuoted = raw[0] === "'" || raw[0] === '"'
    return isQuoted && raw.length === value.length + 2 && raw.startsWith(value, 1) && !/[\\&\n\r]/.test(value)
  }
  if (typeof value === 'number') {
    // `010` is 8, and `0` is not -0.
    if (raw.length === 1) return raw.charCodeAt(0) - 48 === value && !Object.is(value, -0)
    const isLegacy = raw[0] === '0' && raw[1] >= '0' && raw[1] <= '9'
    return +raw === value && !isLegacy && !Object.is(value, -0)
  }
  return raw === (value === null ? 'null' : value === true ? 'true' : value === false && 'false')
}

/** The literal itself, or else one that has only the field to print. */
export function freshLiteral(p: Verbs, node: AnyLiteral): AnyLiteral {
  const { type, raw, regex, bigint } = node
  if (raw == null ? regex == null && bigint == null : isPlainLiteral(node, raw)) return node
  const text = ownText(p, node)
  const spelling = raw ?? text
  const old = typeof spelling === 'string' && (text !== undefined || p.changes) && read(spelling)
  if (!old) return node
  const moved = raw != null && p.changes?.valueOfAttribute(p, node, raw)
  if (typeof moved === 'string') return { type, value: moved }
  const changed = changedFieldOf(node, old)
  if (changed && (raw == null || isInText(raw, text))) return changed
  if (changed && text === undefined && !isBuilt(node)) refuse(p, node, DISAGREES)
  return SLOPPY.test(spelling) && p.changes?.isStrict(p, node) ? { type, ...old } : node
}

const DISAGREES =
  'has a raw and a value that disagree, and only its source text could show which was changed: ' +
  'give new Source(name, text) as the option source, or delete its raw'

/** A literal with only the field in which `node` differs from `old`, if there is one. */
function changedFieldOf(node: AnyLiteral, old: Omit<AnyLiteral, 'type'>): AnyLiteral | undefined {
  const { type, value, regex, bigint } = node
  if (regex != null && regexText(regex) !== (old.regex && regexText(old.regex))) return { type, regex }
  if (bigint != null && bigintOf(bigint) !== old.value) return { type, bigint }
  return hasValueOf(node, old) ? undefined : { type, value }
}

/** The raw text of a template's piece, or undefined if `cooked` is to be printed. */
export function pieceText(p: Verbs, node: ES.TemplateElement): string | undefined {
  const { raw, cooked } = node.value
  if (raw == null) return undefined
  if (raw === cooked && !/[\\`$]/.test(raw)) return raw
  // For an escape that has no value, typescript-estree leaves the backslash in `cooked`, where others give null.
  const isUncooked = cooked == null || (cooked.includes('\\') && hasBadEscape(raw))
  if (!isUncooked && cooked !== decodeEscapes(raw) && isOwnPiece(p, node)) return undefined
  if (!p.changes) return raw
  if (cooked !== undefined && isUncooked && hasBadEscape(raw)) {
    const template = p.parentOf(node)
    const owner = template && p.parentOf(template)
    if (owner && (owner as ES.TaggedTemplateExpression).quasi !== template) {
      refuse(p, node, 'has an escape that only a tagged template may have')
    }
  }
  return raw.replace(/\\[\s\S]|[\\`]|\$\{/g, (found) => (found.length > 1 && found !== '${' ? found : `\\${found}`))
}

/** Half of a surrogate pair has no encoding, so it is lost when the code is saved. */
export function escapeSurrogates(code: string): string {
  if (!HALF_PAIR.test(code)) return code
  return code.replace(/\\\\|\\?[\ud800-\udfff]/gu, (found) =>
    found === '\\\\' ? found : JSON.stringify(found.at(-1)).slice(1, -1),
  )
}

/** The value of the text between a string's or a template's delimiters. */
export function decodeEscapes(text: string): string {
  return text.replace(ESCAPE, (found) => {
    const letter = found[1]
    if (found[0] === '\r') return '\n'
    if (letter >= '0' && letter <= '7') return String.fromCharCode(Number.parseInt(found.slice(1), 8))
    if (letter !== 'x' && letter !== 'u') return CONTROLS[letter] ?? letter.replace(/[\n\r\u2028\u2029]/, '')
    const codePoint = Number.parseInt(found.replace(/^..\{?/, ''), 16)
    return codePoint > 0x10ffff ? found : String.fromCodePoint(codePoint)
  })
}

/** Whether `raw` is as it was parsed. A fold of `1 + 2` may keep the `raw` of an operand, and span both. */
function isInText(raw: string, text: string | undefined): boolean {
  if (text === undefined) return false
  const endsToken = (at: number): boolean => !/[\w$.\\]/.test(text.charAt(at))
  return (
    (text.startsWith(raw) && endsToken(raw.length)) || (text.endsWith(raw) && endsToken(text.length - raw.length - 1))
  )
}

/** The fields that a parser gives for this text, if it is a literal. */
function read(text: string): Omit<AnyLiteral, 'type'> | undefined {
  const end = text.lastIndexOf(text[0])
  if (/^['"]/.test(text)) return { value: decodeEscapes(text.slice(1, -1)) }
  if (text[0] === '/') return { regex: { pattern: text.slice(1, end), flags: text.slice(end + 1) } }
  if (/^(true|false|null)$/.test(text)) return { value: JSON.parse(text) }
  if (!/^[\d.]/.test(text)) return undefined
  const digits = text.replaceAll('_', '').replace(/^0(?=[0-7]+$)/, '0o')
  const value = text.endsWith('n') ? bigintOf(digits.slice(0, -1)) : Number(digits)
  return value === undefined || Number.isNaN(value) ? undefined : { value }
}

/** A tree that went through JSON has null, `{}` or a string for a value that JSON lacks, and that is no change. */
function hasValueOf({ value, regex, bigint }: AnyLiteral, old: Omit<AnyLiteral, 'type'>): boolean {
  if (value === undefined || Object.is(value, old.value)) return true
  if (value === null) return regex != null || bigint != null || old.value === Infinity
  if (typeof old.value === 'bigint') return bigint != null && (value === `${old.value}` || value === `${old.value}n`)
  // Parsers round a literal with more digits than a number holds in ways of their own.
  if (typeof value === 'number') return value > 2 ** 53 && Math.abs(value / (old.value as number) - 1) < 1e-15
  // Rollup's parser cannot hold half of a surrogate pair, and gives such a string no value.
  if (!old.regex) return value === '' && typeof old.value === 'string' && HALF_PAIR.test(old.value)
  const spelling = regexText(old.regex)
  if (value instanceof RegExp) return regexText({ pattern: value.source, flags: value.flags }) === spelling
  return typeof value === 'object' || (regex != null && value === spelling)
}

/** Some parsers sort the flags. */
function regexText({ pattern, flags }: ES.RegExpLiteral['regex']): string {
  return `/${pattern}/${[...(flags ?? '')].sort().join('')}`
}

function bigintOf(digits: string): bigint | undefined {
  const text = `${digits}`.replaceAll('_', '')
  return /^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(text) ? BigInt(text) : undefined
}

/** Some parsers count the delimiters as part of a piece, and most make LF of each line end in `raw`. */
function isOwnPiece(p: Verbs, node: ES.TemplateElement): boolean {
  const [text, raw] = [ownText(p, node), node.value.raw].map((each) => each?.replace(/\r\n?/g, '\n'))
  return text === raw || text?.replace(/^[`}]([\s\S]*)(?:`|\$\{)$/, '$1') === raw
}

function hasBadEscape(raw: string): boolean {
  return raw.replace(/\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|0(?!\d)|[^\dxu])/g, '').includes('\\')
}
