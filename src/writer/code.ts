// Fragments for generators whose functions return their code: templates that are not written yet.

import { expectType, fail } from '../source/errors.js'
import type { Span } from '../source/span.js'
import type { Fragment } from './fragment.js'
import { formOf, separatorOf } from './gaps.js'
import { expectValue, Nest } from './nest.js'
import type { Writer } from './writer.js'

/** As in `template`, but a function is given the writer. */
export type CodeValue =
  | string
  | number
  | Span
  | Writer
  | Fragment
  // A method's type, so that the function may ask for a subclass.
  | { call(writer: Writer): unknown }['call']
  | readonly CodeValue[]
  | null
  | undefined
  | false

export type CodeTag = (strings: TemplateStringsArray, ...values: CodeValue[]) => Fragment

/** A tag, for a fragment. ``code.from(origin)`…` `` makes one whose text comes from `origin`. */
export const code: CodeTag & { from(origin: object | null): CodeTag } = /* @__PURE__ */ Object.assign(
  (strings: TemplateStringsArray, ...values: CodeValue[]) => template(strings, values, undefined),
  {
    from(origin: object | null): CodeTag {
      // A template's strings are an object too: this catches code.from`…`.
      if (typeof origin !== 'object' || (Array.isArray(origin) && 'raw' in origin)) {
        fail('origin', 'a Span, a node or null', origin)
      }
      return (strings, ...values) => template(strings, values, origin)
    },
  },
)

/** The items but `null`, `undefined` and `false`, with `separator` between them. A line end in it is a `newline()`. */
export function join(items: Iterable<CodeValue>, separator = ''): Fragment {
  if (typeof items !== 'object' || !items?.[Symbol.iterator]) fail('items', 'an array or another iterable', items)
  const form = separatorOf(expectType('separator', 'string', separator))
  const values: CodeValue[] = Array.isArray(items) ? items : [...items]
  for (let i = 0; i < values.length; i++) expectValue(values[i])
  return new Nest(form, values, undefined)
}

function template(strings: TemplateStringsArray, values: CodeValue[], origin: object | null | undefined): Fragment {
  const form = formOf(strings)
  if (form.isBare && typeof values[0] === 'string') return new Nest(form, values[0], origin)
  for (let i = 0; i < values.length; i++) expectValue(values[i])
  return new Nest(form, values, origin)
}
