// The script of the page that renderHtml makes. It is embedded as text, so it can use nothing outside itself.

import type { Problem } from '../maps/problem.js'

/** Lines count from 1 and columns from 0. */
type Mapping = [
  line: number,
  column: number,
  source?: number,
  originalLine?: number,
  originalColumn?: number,
  name?: string,
]

export interface PageData {
  output: string[]
  sources: { name: string; lines: string[] | null }[]
  mappings: Mapping[]
  problems: Problem[]
}

/** Where a span starts on one side. */
interface Stop {
  line: number
  column: number
  hue: number
  mapping: Mapping
  /** On the source side, each place in the output that it leads to. On the output side, its source, if it has one. */
  others: Stop[]
  element?: HTMLElement
}

export function runPage({ output, sources, mappings, problems }: PageData): void {
  const LINES_IN_BLOCK = 100
  const HUES = [210, 30, 140, 320, 55, 260, 175, 0]
  const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement
  const make = (tag: string, className: string, textContent = ''): HTMLElement =>
    Object.assign(document.createElement(tag), { className, textContent })
  const stopOf = new WeakMap<EventTarget, Stop>()

  /** One side. Its blocks of lines start as plain text and get their spans when seen, so a large map opens at once. */
  class Pane {
    stops: Stop[] = []
    current: Stop | undefined
    #lines: string[] = []
    #blocks: HTMLElement[] = []
    readonly #element: HTMLElement
    readonly #observer = new IntersectionObserver((entries) => {
      for (const { isIntersecting, target } of entries) {
        if (isIntersecting) this.#fill(this.#blocks.indexOf(target as HTMLElement))
      }
    })

    constructor(id: string) {
      this.#element = byId(id)
      for (const type of ['mousemove', 'click']) {
        this.#element.addEventListener(type, ({ target }) => {
          const stop = target && stopOf.get(target)
          if (stop && stop !== this.current) select(this, stop)
        })
      }
      this.#element.addEventListener('keydown', (event) => {
        const stop = this.#stopFor(event.key)
        if (!stop) return
        event.preventDefault()
        select(this, stop)
        this.reveal(stop)
      })
    }

    show(lines: string[], stops: Stop[]): void {
      this.#lines = lines
      this.stops = stops
      this.current = undefined
      this.#blocks = []
      this.#observer.disconnect()
      this.#element.replaceChildren()
      for (const stop of stops) stop.element = undefined
      for (let at = 0; at < lines.length; at += LINES_IN_BLOCK) {
        const block = make('div', 'block', `${lines.slice(at, at + LINES_IN_BLOCK).join('\n')}\n`)
        this.#blocks.push(this.#element.appendChild(block))
        this.#observer.observe(block)
      }
      this.#fill(0)
    }

    elementOf(stop: Stop): HTMLElement | undefined {
      this.#fill(Math.floor((stop.line - 1) / LINES_IN_BLOCK))
      return stop.element
    }

    reveal(stop: Stop): void {
      const element = this.elementOf(stop)
      const box = element?.getBoundingClientRect()
      const view = this.#element.getBoundingClientRect()
      if (box && (box.top < view.top || box.bottom > view.bottom)) element?.scrollIntoView({ block: 'center' })
    }

    /** The index of the first stop at or after a position. */
    indexAt(line: number, column: number): number {
      let low = 0
      for (let high = this.stops.length; low < high; ) {
        const middle = (low + high) >> 1
        const stop = this.stops[middle]
        if (stop.line < line || (stop.line === line && stop.column < column)) low = middle + 1
        else high = middle
      }
      return low
    }

    #stopFor(key: string): Stop | undefined {
      const { stops, current } = this
      if (key === 'Home' || (!current && key.startsWith('Arrow'))) return stops[0]
      if (key === 'End') return stops[stops.length - 1]
      if (!current) return undefined
      if (key === 'ArrowRight') return stops[this.indexAt(current.line, current.column + 1)]
      if (key === 'ArrowLeft') return stops[this.indexAt(current.line, current.column) - 1]
      if (key === 'ArrowDown') return stops[this.indexAt(current.line + 1, 0)]
      const above = key === 'ArrowUp' ? stops[this.indexAt(current.line, 0) - 1] : undefined
      return above && stops[this.indexAt(above.line, 0)]
    }

    #fill(index: number): void {
      const block = this.#blocks[index]
      if (!block || block.childElementCount > 0) return
      block.textContent = ''
      const first = index * LINES_IN_BLOCK + 1
      let next = this.indexAt(first, 0)
      for (const [offset, text] of this.#lines.slice(first - 1, first - 1 + LINES_IN_BLOCK).entries()) {
        const line = first + offset
        const columnAt = (at: number): number => (this.stops[at]?.line === line ? this.stops[at].column : text.length)
        const row = block.appendChild(make('div', 'line', text.slice(0, columnAt(next))))
        row.dataset.line = `${line}`
        for (; this.stops[next]?.line === line; next++) {
          const stop = this.stops[next]
          const piece = text.slice(stop.column, columnAt(next + 1))
          const coloured = stop.others.length > 0 ? piece.trimEnd() : ''
          if (stop.others.length > 0) {
            stop.element = row.appendChild(make('span', '', coloured))
            stop.element.style.setProperty('--hue', `${stop.hue}`)
            stopOf.set(stop.element, stop)
          }
          if (piece !== coloured) row.append(piece.slice(coloured.length))
        }
      }
    }
  }

  const originals = sources.map(() => new Map<string, Stop>())
  const outputStops = mappings.map((mapping): Stop => {
    const [line, column, source, originalLine = 0, originalColumn = 0] = mapping
    const stop: Stop = { line, column, hue: 0, mapping, others: [] }
    if (source === undefined) return stop
    const known = originals[source]
    const key = `${originalLine}:${originalColumn}`
    const hue = HUES[known.size % HUES.length]
    const original = known.get(key) ?? { line: originalLine, column: originalColumn, hue, mapping, others: [] }
    known.set(key, original)
    original.others.push(stop)
    return Object.assign(stop, { hue: original.hue, others: [original] })
  })

  const picker = byId('picker') as HTMLSelectElement
  const sourcePane = new Pane('source')
  const outputPane = new Pane('output')
  const nameOf = (index: number): string => sources[index].name || '(no name)'

  function showSource(index: number): void {
    const lines = sources[index]?.lines
    const stops = lines ? [...originals[index].values()].sort((a, b) => a.line - b.line || a.column - b.column) : []
    picker.selectedIndex = index
    sourcePane.show(lines ?? ['The map has no text for this source.'], stops)
  }

  function select(pane: Pane, stop: Stop): void {
    const [line, column, source, originalLine, originalColumn = 0, name] = stop.mapping
    for (const element of document.querySelectorAll('.active')) element.classList.remove('active')
    pane.current = stop
    const origin =
      source === undefined ? 'is unmapped' : `comes from ${nameOf(source)}:${originalLine}:${originalColumn + 1}`
    byId('status').textContent = `Output ${line}:${column + 1} ${origin}${name === undefined ? '' : `, named ${name}`}`
    if (source === undefined) return
    if (source !== picker.selectedIndex) showSource(source)
    const other = pane === outputPane ? sourcePane : outputPane
    pane.elementOf(stop)?.classList.add('active')
    for (const each of stop.others) other.elementOf(each)?.classList.add('active')
    other.current = undefined
    other.reveal(stop.others[0])
  }

  function listProblems(): void {
    const details = byId('problems') as HTMLDetailsElement
    const [summary, list] = details.children
    summary.textContent = problems.length === 0 ? 'No problems' : `Problems: ${problems.length}`
    details.open = problems.some(({ severity }) => severity === 'error')
    for (const { severity, message, generated } of problems) {
      const button = list.appendChild(make('li', '')).appendChild(make('button', ''))
      button.append(
        make('b', severity, severity),
        generated ? ` ${generated.line}:${generated.column + 1} ` : ' ',
        message,
      )
      button.addEventListener('click', () => {
        const stop = generated && outputStops[outputPane.indexAt(generated.line, generated.column)]
        if (!stop) return
        select(outputPane, stop)
        outputPane.reveal(stop)
      })
    }
  }

  for (const index of sources.keys()) picker.add(new Option(nameOf(index)))
  picker.addEventListener('change', () => showSource(picker.selectedIndex))
  byId('totals').textContent = `${mappings.length.toLocaleString('en')} mappings`
  outputPane.show(output, outputStops)
  showSource(0)
  listProblems()
}
