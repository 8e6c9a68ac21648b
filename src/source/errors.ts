// One wording for every wrong argument: what was wanted, and what was given.

/** Our classes give this as their `packageCopy`, so one from a second copy of the package can be told from a stranger. */
export const THIS_COPY = {}

export function isFromSecondCopy(value: unknown): boolean {
  if (!isObject(value)) return false
  // A span and a point tell by their source.
  const owner = isObject(value.source) ? value.source : value
  return (owner.packageCopy ?? THIS_COPY) !== THIS_COPY
}

export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60))
  if (typeof value === 'function') return 'a function'
  if (typeof value === 'bigint') return `the bigint ${value}n`
  if (isFromSecondCopy(value)) {
    return 'one from a second copy of mapwright: install one version, and load it only by import or only by require'
  }
  if (Array.isArray(value)) return `[${value.slice(0, 6).map((item) => (isObject(item) ? '…' : describe(item)))}]`
  return isObject(value) ? `an object (${Object.keys(value).slice(0, 6).join(', ') || 'no keys'})` : String(value)
}

export function fail(what: string, wanted: string, given: unknown, Kind = TypeError): never {
  throw new Kind(`${what} must be ${wanted}, but got ${describe(given)}`)
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

export const MOST_COUNT = 0x7fffffff

/** A whole number from 0 that fits the 32 bits of a source map's field. */
export function isCount(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value && value >= 0
}

export function expectType<T>(what: string, type: 'string' | 'boolean' | 'function' | 'object', value: T): T {
  return typeof value === type && value !== null
    ? value
    : fail(what, type === 'object' ? 'an object' : `a ${type}`, value)
}

export function expectOneOf<T>(what: string, choices: readonly T[], value: T): T {
  return choices.includes(value) ? value : fail(what, choices.map(describe).join(' or '), value)
}

export function expectInRange(what: string, value: number, min: number, max: number): number {
  return Number.isInteger(value) && value >= min && value <= max
    ? value
    : fail(what, `a whole number from ${min} to ${max}`, value, typeof value === 'number' ? RangeError : TypeError)
}

/**
 * Engines give a full call stack no class of its own. This uses no pattern, since it runs with little stack left, and V8
 * aborts the process if the stack runs out while it compiles one.
 */
export function isOverflow(error: unknown): boolean {
  const message = error instanceof Error ? `${error.message}` : ''
  return message.includes('call stack size') || message.includes('too much recursion')
}
