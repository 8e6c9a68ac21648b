// The script of the page that renderHtml makes. It is embedded as text, so it can use nothing outside itself.

import type { Problem } from '../maps/problem.js'
import type { Position } from '../source/node.js'
import type { PageText, Pane, Stop } from './page-pane.js'

export interface PageData {
  title: string
  /** Where in the output the page opens, unless its address holds a position. */
  start: Position | undefined
  /** The output, and then each text of a source, once. */
  texts: PageText[]
  /** `text` is an index of `texts`. */
  sources: { name: string; text: number | undefined }[]
  names: string[]
  /**
   * Six numbers for each segment: its line, column, source, original line, original column and name, with -1 for no
   * source or name. Each is given as the change from the segment before, which is shorter.
   */
  segments: number[]
  problems: Problem[]
  /** How many problems there are, listed or not. */
  summary: string
}

/** A segment, as a stop of the output. Lines count from 1 and columns from 0. */
interface Mapping extends Stop {
  line: number
  column: number
  source: number
  originalLine: number
  originalColumn: number
  name: number
}

/** A stop of a source, with each place in the output that it leads to. */
interface Origin extends Stop {
  mappings: Mapping[]
}

type Side = 'source' | 'output'

/** What the user has chosen: the text from `offset` to `end` on one side, and the mapping that is in force there. */
interface Selection {
  side: Side
  source: number
  offset: number
  end: number
  mapping: Mapping | undefined
}

export function runPage(data: PageData, PaneClass: typeof Pane): void {
  const HUES = [210, 30, 140, 320, 55, 260, 175, 0]
  const SIDES: Side[] = ['source', 'output']
  const { texts, sources, names, segments } = data
  const byId = <T = HTMLElement>(id: string): T => document.getElementById(id) as T
  const nameOf = (source: number): string => sources[source]?.name || '(no name)'
  const picker = byId<HTMLSelectElement>('picker')
  const status = byId('status')
  const panes = {
    source: new PaneClass<Origin>(byId('source')),
    output: new PaneClass<Mapping>(byId('output'), (span, { source }) => span.setAttribute('data-source', `${source}`)),
  }
  /** The mappings of each source, in the order of the output. */
  const mappingsOf = sources.map((): Mapping[] => [])
  let shownSource = -1
  /** The keyboard's place on each side. */
  const cursors: Partial<Record<Side, number>> = {}
  /** What is highlighted. Pointing changes it only until the pointer leaves the pane, and then `chosen` is back. */
  let current: Selection | undefined
  let chosen: Selection | undefined

  function readMappings(): Mapping[] {
    const mappings: Mapping[] = []
    const fields = [0, 0, 0, 0, 0, 0]
    const hues = sources.map(() => new Map<string, number>())
    for (let at = 0; at < segments.length; ) {
      for (const field of fields.keys()) fields[field] += segments[at++]
      const [line, column, source, originalLine, originalColumn, name] = fields
      const known = hues[source]
      const origin = `${originalLine}:${originalColumn}`
      if (known && !known.has(origin)) known.set(origin, HUES[known.size % HUES.length])
      const offset = panes.output.offsetAt(line, column)
      const mapping = { offset, hue: known?.get(origin), line, column, source, originalLine, originalColumn, name }
      mappings.push(mapping)
      mappingsOf[source]?.push(mapping)
    }
    return mappings.sort((a, b) => a.offset - b.offset)
  }

  function originsIn(source: number): Origin[] {
    const origins = new Map<number, Origin>()
    for (const mapping of mappingsOf[source]) {
      const offset = panes.source.offsetAt(mapping.originalLine, mapping.originalColumn)
      if (!origins.get(offset)?.mappings.push(mapping))
        origins.set(offset, { offset, hue: mapping.hue, mappings: [mapping] })
    }
    return [...origins.values()].sort((a, b) => a.offset - b.offset)
  }

  function showSource(source: number): void {
    if (source === shownSource) return
    shownSource = picker.selectedIndex = source
    picker.title = nameOf(source)
    cursors.source = undefined
    const text = texts[sources[source].text ?? -1]
    const note = { text: 'The map has no text for this source.', terminators: '' }
    panes.source.show(text ?? note, () => (text ? originsIn(source) : []))
    byId('shown').textContent = `#output span:not([data-source="${source}"]) { --alpha: 0.3 }`
    byId('source-count').textContent = ''
  }

  function selectionAt(side: Side, offset: number, end = offset): Selection {
    const mapping = side === 'output' ? panes.output.stopAt(offset) : panes.source.stopAt(offset)?.mappings[0]
    const source = side === 'output' && mapping?.hue !== undefined ? mapping.source : shownSource
    return { side, source, offset, end, mapping }
  }

  function selectionOf(side: Side, stop: Mapping | Origin): Selection {
    if ('mappings' in stop) return selectionAt(side, stop.offset)
    return {
      side,
      source: stop.source < 0 ? shownSource : stop.source,
      offset: stop.offset,
      end: stop.offset,
      mapping: stop,
    }
  }

  /** Marks the selection and its counterpart, and brings the counterpart into view. */
  function highlight(selection: Selection): void {
    const { side, source, offset, end, mapping } = selection
    current = selection
    showSource(source)
    for (const element of document.querySelectorAll('.active')) element.classList.remove('active')
    CSS.highlights?.set('found', new Highlight(panes[side].rangeOf(offset, end)))
    cursors[side] = offset
    if (mapping?.hue === undefined) {
      status.textContent = `${side === 'output' ? 'Output ' : ''}${placeOf(selection)} is unmapped`
      return
    }
    const { line, column, originalLine, originalColumn, name } = mapping
    const named = name < 0 ? '' : `, named ${names[name]}`
    status.textContent = `Output ${line}:${column + 1} comes from ${nameOf(source)}:${originalLine}:${originalColumn + 1}${named}`

    const origin = panes.source.stopAt(panes.source.offsetAt(originalLine, originalColumn))
    if (origin) panes.source.spanOf(origin)?.classList.add('active')
    const outputs = side === 'source' && origin ? origin.mappings : [mapping]
    for (const each of outputs) panes.output.spanOf(each)?.classList.add('active')
    const [other, counterpart] = side === 'output' ? (['source', origin] as const) : (['output', mapping] as const)
    cursors[other] = counterpart?.offset
    if (counterpart) panes[other].reveal(counterpart.offset)
  }

  function choose(selection: Selection): void {
    chosen = selection
    highlight(selection)
    panes[selection.side].reveal(selection.offset)
    history.replaceState(null, '', new URL(`#${placeOf(selection).replaceAll('%', '%25')}`, location.href))
  }

  function placeOf({ side, source, offset }: Selection): string {
    const [line, column] = panes[side].positionAt(offset)
    return `${side === 'source' ? `${nameOf(source)}:` : ''}${line}:${column + 1}`
  }

  /** Takes `LINE`, `LINE:COLUMN` or a whole frame of a stack trace. One that names a source leads into that source. */
  function goTo(text: string, givenSide: Side): void {
    const [, file = '', lineText, columnText = '1'] = /^(?:(.*?):)??(\d+)(?::(\d+))?\)?$/.exec(text.trim()) ?? []
    const source = file ? sourceNamedIn(file) : -1
    const side = source >= 0 ? 'source' : file ? 'output' : givenSide
    if (source >= 0) showSource(source)
    const [line, column] = [Number(lineText), Math.max(Number(columnText) - 1, 0)]
    const { lineCount } = panes[side]
    if (!(line >= 1)) status.textContent = `"${text}" is no position: give LINE:COLUMN, or a frame of a stack trace`
    else if (side === 'source' && sources[shownSource]?.text === undefined) chooseSource(shownSource)
    else if (line > lineCount) status.textContent = `The ${side} ends at line ${lineCount}`
    else {
      const offset = panes[side].offsetAt(line, column)
      const isOnStop =
        panes[side].stopAt(offset)?.offset === offset && selectionAt(side, offset).mapping?.hue !== undefined
      choose(selectionAt(side, offset, isOnStop ? offset : Math.min(offset + 1, panes[side].text.length)))
    }
  }

  /** The source whose name is the longest end of the path, or -1. The output's own name may be such an end too. */
  function sourceNamedIn(path: string): number {
    const exact = sources.findIndex((_, source) => nameOf(source) === path)
    if (exact >= 0) return exact
    const whole = `/${path.replace(/[\\(\s]/g, '/')}`
    const fit = (name: string): number => {
      const end = name.replace(/[\\(\s]/g, '/').replace(/^(\.*\/)*/, '/')
      return whole.endsWith(end) ? end.length : 0
    }
    const fits = sources.map(({ name }) => fit(name))
    const best = fits.reduce((a, b) => Math.max(a, b), 0)
    return best > fit(data.title) ? fits.indexOf(best) : -1
  }

  function chooseSource(source: number): void {
    if (source < 0) return
    showSource(source)
    const [first] = mappingsOf[source]
    if (first) choose(selectionOf('output', first))
    else {
      choose(selectionAt('source', 0))
      status.textContent = `Nothing maps to ${nameOf(source)}`
    }
  }

  /** Typing in the box `id` shows the first match. Enter shows the next, and with Shift the one before. */
  function searchBox(
    id: string,
    matchesOf: (query: string) => number[],
    show: (match: number, query: string) => void,
    from = () => -1,
  ): void {
    const box = byId<HTMLInputElement>(`${id}-search`)
    let last: number | undefined
    const search = (step: number): void => {
      const matches = matchesOf(box.value)
      const before = step === 0 ? -1 : matches.indexOf(last ?? -1)
      const first = Math.max(
        matches.findIndex((match) => match >= from()),
        0,
      )
      const index = before < 0 ? first : (before + step + matches.length) % matches.length
      last = matches[index]
      if (last !== undefined) show(last, box.value)
      const count = last === undefined ? 'none' : `${index + 1} of ${matches.length.toLocaleString('en')}`
      byId(`${id}-count`).textContent = box.value && count
    }
    box.addEventListener('input', () => search(0))
    box.addEventListener('keydown', ({ key, shiftKey }) => key === 'Enter' && search(shiftKey ? -1 : 1))
  }

  function offsetsOf(query: string, text: string): number[] {
    const pattern = new RegExp(query.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), 'gi')
    return query === '' ? [] : Array.from(text.matchAll(pattern), ({ index }) => index)
  }

  /** Also leaves only these in the list. `map.js` finds `map.js` before `flatMap.js`, and both before `map.js/a.js`. */
  function sourcesNamed(query: string): number[] {
    const part = query.trim().toLowerCase().replaceAll('\\', '/')
    const ranks = sources.map((_, source) => {
      const name = nameOf(source).toLowerCase().replaceAll('\\', '/')
      const at = name.lastIndexOf(part)
      picker.options[source].hidden = at < 0
      return at < 0 ? -1 : name.length - name.lastIndexOf('/', at)
    })
    return [...ranks.keys()].filter((source) => part && ranks[source] >= 0).sort((a, b) => ranks[a] - ranks[b])
  }

  function listen(side: Side): void {
    const pane = panes[side]
    pane.element.addEventListener('mousemove', ({ target }) => {
      const stop = pane.stopUnder(target)
      if (stop && (current?.side !== side || current.offset !== stop.offset)) highlight(selectionOf(side, stop))
    })
    pane.element.addEventListener('mouseleave', () => {
      if (!chosen || chosen === current) return
      highlight(chosen)
      if (chosen.side !== side) panes[chosen.side].reveal(chosen.offset)
    })
    pane.element.addEventListener('click', ({ target }) => {
      const stop = pane.stopUnder(target)
      if (stop) choose(selectionOf(side, stop))
    })
    pane.element.addEventListener('keydown', (event) => {
      const stop = event.altKey || event.metaKey ? undefined : pane.stopFor(event.key, cursors[side])
      if (!stop) return
      event.preventDefault()
      choose(selectionOf(side, stop))
    })
    const box = byId<HTMLInputElement>(`${side}-position`)
    box.addEventListener('keydown', ({ key }) => key === 'Enter' && goTo(box.value, side))
    searchBox(
      side,
      (query) => offsetsOf(query, pane.text),
      (offset, query) => choose(selectionAt(side, offset, offset + query.length)),
      () => cursors[side] ?? 0,
    )
  }

  function listProblems(): void {
    const details = byId<HTMLDetailsElement>('problems')
    const [summary, list] = details.children
    summary.textContent = data.summary
    details.open = data.problems.some(({ severity }) => severity === 'error')
    for (const { severity, message, generated } of data.problems) {
      const button = list.appendChild(document.createElement('li')).appendChild(document.createElement('button'))
      const place = generated && `${generated.line}:${generated.column + 1}`
      const label = Object.assign(document.createElement('b'), { className: severity, textContent: severity })
      button.append(label, place ? ` ${place} ` : ' ', message)
      if (place) button.addEventListener('click', () => goTo(place, 'output'))
    }
  }

  function followAddress(): void {
    // Unlike `decodeURIComponent`, this takes a `%` that starts no escape.
    const place = new URLSearchParams(`at=${location.hash.slice(1).replace(/[&+]/g, encodeURIComponent)}`).get('at')
    if (place) goTo(place, 'output')
  }

  byId('name').textContent = data.title
  byId('totals').textContent = `${(segments.length / 6).toLocaleString('en')} mappings`
  for (const name of sources.map((_, source) => nameOf(source))) {
    // The file's own name comes first, since a narrow list cuts off the end of a path.
    const file = /[\\/]([^\\/]+)$/.exec(name)?.[1]
    picker.add(new Option(file ? `${file} – ${name}` : name, name))
  }
  panes.output.show(texts[0], readMappings)
  if (sources.length > 0) showSource(0)
  else panes.source.show({ text: '', terminators: '' }, () => [])
  listProblems()

  SIDES.forEach(listen)
  picker.addEventListener('change', () => chooseSource(picker.selectedIndex))
  searchBox('name', sourcesNamed, chooseSource)
  addEventListener('hashchange', followAddress)
  if (location.hash) followAddress()
  else if (data.start) goTo(`${data.start.line}:${data.start.column + 1}`, 'output')
}
