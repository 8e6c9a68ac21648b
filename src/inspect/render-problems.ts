// How many problems a map has, in words.

import type { Problem, Problems } from '../maps/problem.js'

/** Counts those that are not listed too. */
export function summaryOf(problems: Problems): string {
  const total = (severity: Problem['severity']): string => {
    const codes = new Set(problems.list.filter((problem) => problem.severity === severity).map(({ code }) => code))
    return counted(
      [...codes].reduce((sum, code) => sum + problems.countOf(code), 0),
      severity,
    )
  }
  return `${total('error')}, ${total('warning')}`
}

export function counted(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`
}
