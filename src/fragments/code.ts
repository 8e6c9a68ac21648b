// Fragments for generators whose functions return their code: templates that are not written yet.

import { expectType, fail } from '../source/errors.js'
import type { Fragment } from '../writer/fragment.js'
import { blockQuasisOf, type Quasis, quasisOf, separatorOf } from './quasis.js'
import { Template } from './template.js'
import { type CodeValue, expectValue } from './values.js'

export type CodeTag = (strings: TemplateStringsArray, ...values: CodeValue[]) => Fragment

interface Code extends CodeTag {
  /** A tag for a fragment whose text comes from `origin`. */
  from(origin: object | null): CodeTag
  /** As `from`, but the closing brackets and separators at the end, or else the last word, map to the origin's end. */
  block(origin: object | null): CodeTag
}

/** A tag, for a fragment: a template that is not written yet. */
export const code: Code = /* @__PURE__ */ Object.assign(
  (strings: TemplateStringsArray, ...values: CodeValue[]) => template(quasisOf(strings), values, undefined),
  {
    from(origin: object | null): CodeTag {
      expectOrigin(origin)
      return (strings, ...values) => template(quasisOf(strings), values, origin)
    },
    block(origin: object | null): CodeTag {
      expectOrigin(origin)
      return (strings, ...values) => template(blockQuasisOf(quasisOf(strings)), values, origin)
    },
  },
)

/** The items, except `null`, `undefined` and `false`, with `separator` between. A line end there is a `newline()`. */
export function join(items: Iterable<CodeValue>, separator = ''): Fragment {
  if (typeof items !== 'object' || !items?.[Symbol.iterator]) fail('items', 'an array or another iterable', items)
  const quasis = separatorOf(expectType('separator', 'string', separator))
  const values: CodeValue[] = Array.isArray(items) ? items : [...items]
  for (let i = 0; i < values.length; i++) expectValue(values[i])
  // A collection is read again when it is written, so it can be filled later. An iterator can be read only once.
  return new Template(quasis, values !== items && 'size' in items ? items : values, undefined)
}

function expectOrigin(origin: unknown): void {
  // A template's strings are an object too: this catches code.from`…`.
  if (typeof origin !== 'object' || (Array.isArray(origin) && 'raw' in origin)) {
    fail('origin', 'a Span, a node or null', origin)
  }
}

function template(quasis: Quasis, values: CodeValue[], origin: object | null | undefined): Fragment {
  if (quasis.isBare && typeof values[0] === 'string') return new Template(quasis, values[0], origin)
  for (let i = 0; i < values.length; i++) expectValue(values[i])
  return new Template(quasis, values, origin)
}
