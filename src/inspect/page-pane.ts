// One side of the page: a text with its coloured spans. The class is embedded as text, so it can use nothing outside itself.

export interface PageText {
  text: string
  /** The characters that end a line. */
  terminators: string
}

/** A span to draw. It runs from `offset` to the next span, or to the end of its line. */
export interface Stop {
  offset: number
  /** Undefined for unmapped code, which has no colour. */
  hue?: number
}

/** The text is cut into blocks, which start as plain text and get their spans when seen, so a large map opens at once. */
export class Pane<S extends Stop> {
  readonly element: HTMLElement
  text = ''
  stops: S[] = []
  #lineStarts = [0]
  #lineEnds = [0]
  #blockStarts: number[] = []
  #blocks: HTMLElement[] = []
  readonly #spans = new Map<S, HTMLElement>()
  readonly #stopOf = new WeakMap<EventTarget, S>()
  readonly #onSpan: (span: HTMLElement, stop: S) => void
  readonly #observer = new IntersectionObserver((entries) => {
    for (const { isIntersecting, target } of entries) {
      if (isIntersecting) this.#fill(this.#blocks.indexOf(target as HTMLElement))
    }
  })

  /** `onSpan` hears of each span that is made. */
  constructor(element: HTMLElement, onSpan: (span: HTMLElement, stop: S) => void = () => {}) {
    this.element = element
    this.#onSpan = onSpan
  }

  /** `stopsOf` runs once `offsetAt` knows the text, and returns the stops in order. */
  show({ text, terminators }: PageText, stopsOf: () => S[]): void {
    // A bidirectional control would show the code in another order than the one in which it runs.
    this.text = text.replace(/\p{Bidi_Control}/gu, '\ufffd')
    this.#findLines(terminators)
    this.stops = stopsOf()
    this.#spans.clear()
    this.#observer.disconnect()
    this.element.replaceChildren()
    this.element.scrollTop = 0
    this.#makeBlocks()
    this.#fill(0)
  }

  get lineCount(): number {
    return this.#lineStarts.length
  }

  /** The line counts from 1 and the column from 0. A place beyond the line or the text gives the end of that. */
  offsetAt(line: number, column: number): number {
    if (line > this.lineCount) return this.text.length
    return Math.min(this.#lineStarts[line - 1] + Math.max(column, 0), this.#lineEnds[line - 1])
  }

  positionAt(offset: number): [line: number, column: number] {
    const line = this.#countUpTo(this.#lineStarts, (start) => start <= offset)
    return [line, offset - this.#lineStarts[line - 1]]
  }

  /** The stop whose span holds the offset. */
  stopAt(offset: number): S | undefined {
    const stop = this.stops[this.#stopsBefore(offset + 1) - 1]
    return stop?.offset >= offset - this.positionAt(offset)[1] ? stop : undefined
  }

  stopUnder(target: EventTarget | null): S | undefined {
    return target ? this.#stopOf.get(target) : undefined
  }

  /** Where an arrow key, Home or End leads from an offset. */
  stopFor(key: string, from: number | undefined): S | undefined {
    const { stops } = this
    if (key === 'End') return stops.at(-1)
    if (key === 'Home' || from === undefined) return /^(Home|Arrow)/.test(key) ? stops[0] : undefined
    const lineStartOf = (offset: number): number => offset - this.positionAt(offset)[1]
    if (key === 'ArrowRight') return stops[this.#stopsBefore(from + 1)]
    if (key === 'ArrowLeft') return stops[this.#stopsBefore(from) - 1]
    if (key === 'ArrowDown') return stops[this.#stopsBefore(this.#lineStarts[this.positionAt(from)[0]] ?? Infinity)]
    const above = key === 'ArrowUp' ? stops[this.#stopsBefore(lineStartOf(from)) - 1] : undefined
    return above && stops[this.#stopsBefore(lineStartOf(above.offset))]
  }

  spanOf(stop: S): HTMLElement | undefined {
    this.#fill(this.#blockAt(stop.offset))
    return this.#spans.get(stop)
  }

  /** The text between two offsets, as a range of the document. */
  rangeOf(start: number, end: number): Range {
    const range = new Range()
    range.setStart(...this.#nodeAt(start))
    range.setEnd(...this.#nodeAt(end))
    return range
  }

  /** Scrolls the offset to the middle, unless it is in view. */
  reveal(offset: number): void {
    // The blocks around it are laid out now, with their spans, since a later change of their height would move it.
    const index = this.#blockAt(offset)
    for (const block of this.element.querySelectorAll(':scope > .near')) block.classList.remove('near')
    for (const near of [index - 1, index, index + 1]) {
      this.#fill(near)
      this.#blocks[near]?.classList.add('near')
    }
    const [node, at] = this.#nodeAt(offset)
    const range = new Range()
    range.setStart(node, at)
    range.setEnd(node, Math.min(at + 1, node.length))
    const box = (node.length > 0 ? range : (node.parentElement as HTMLElement)).getBoundingClientRect()
    const view = this.element.getBoundingClientRect()
    if (box.top < view.top || box.bottom > view.bottom) this.element.scrollTop += box.top - view.top - view.height / 2
  }

  #findLines(terminators: string): void {
    const { text } = this
    const joinsCrLf = terminators.includes('\r') && terminators.includes('\n')
    this.#lineStarts = [0]
    this.#lineEnds = []
    for (let at = 0; at < text.length; at++) {
      if (!terminators.includes(text[at])) continue
      this.#lineEnds.push(at)
      if (joinsCrLf && text.startsWith('\r\n', at)) at++
      this.#lineStarts.push(at + 1)
    }
    this.#lineEnds.push(text.length)
  }

  /** A block ends after so many lines. In minified code it ends inside the line, before a span. */
  #makeBlocks(): void {
    const MOST_LINES = 100
    const USUAL_LENGTH = 8000
    const LINE_HEIGHT = 20
    // Browsers lay out no more than about 17 million pixels.
    const MOST_HEIGHT = 1e7
    const { text } = this
    const starts = [0]
    for (let start = 0; start < text.length; ) {
      const afterLines = this.#lineStarts[this.positionAt(start)[0] - 1 + MOST_LINES] ?? Infinity
      const stop = this.stops[this.#stopsBefore(start + USUAL_LENGTH)]?.offset ?? Infinity
      const column = stop < afterLines ? this.positionAt(stop)[1] : 0
      start = Math.min(afterLines, column < USUAL_LENGTH / 2 ? stop - column : stop)
      if (start < text.length) starts.push(start)
    }
    this.#blockStarts = starts
    this.#blocks = starts.map((start, index) => {
      const block = this.#add(this.element, 'div', text.slice(start, starts[index + 1]), 'block')
      this.#observer.observe(block)
      return block
    })
    this.element.style.setProperty('--block', `${Math.min(MOST_LINES * LINE_HEIGHT, MOST_HEIGHT / starts.length)}px`)
  }

  #fill(index: number): void {
    const block = this.#blocks[index]
    if (!block || block.childElementCount > 0) return
    block.replaceChildren()
    const { text, stops } = this
    const start = this.#blockStarts[index]
    const end = this.#blockStarts[index + 1] ?? Infinity
    let next = this.#stopsBefore(start)
    for (let line = this.positionAt(start)[0]; this.#lineStarts[line - 1] < end; line++) {
      const from = Math.max(this.#lineStarts[line - 1], start)
      const to = Math.min(this.#lineEnds[line - 1], end)
      const endOfPiece = (): number => Math.min(stops[next]?.offset ?? to, to)
      const row = this.#add(block, 'div', text.slice(from, endOfPiece()), 'line')
      row.dataset.line = from === this.#lineStarts[line - 1] ? `${line}` : `:${from - this.#lineStarts[line - 1] + 1}`
      while (stops[next]?.offset <= to && stops[next].offset < end) {
        const stop = stops[next++]
        const piece = text.slice(stop.offset, endOfPiece())
        const coloured = stop.hue === undefined ? '' : piece.trimEnd()
        if (stop.hue !== undefined) this.#addSpan(row, coloured, stop)
        if (piece !== coloured) row.append(piece.slice(coloured.length))
      }
    }
  }

  #addSpan(row: HTMLElement, text: string, stop: S): void {
    const span = this.#add(row, 'span', text, text === '' ? 'empty' : '')
    span.style.setProperty('--hue', `${stop.hue}`)
    this.#spans.set(stop, span)
    this.#stopOf.set(span, stop)
    this.#onSpan(span, stop)
  }

  /** The new element has a text node even if `text` is empty, for a range to start in. */
  #add(parent: HTMLElement, tag: string, text: string, className = ''): HTMLElement {
    const element = parent.appendChild(Object.assign(document.createElement(tag), { className }))
    element.append(text)
    return element
  }

  #nodeAt(offset: number): [node: Text, offset: number] {
    const index = this.#blockAt(offset)
    this.#fill(index)
    const start = this.#blockStarts[index]
    const [line, column] = this.positionAt(offset)
    const row = this.#blocks[index].children[line - this.positionAt(start)[0]]
    const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT)
    let node = walker.nextNode() as Text
    let rest = Math.min(column, offset - start)
    while (rest >= node.length && walker.nextNode()) {
      rest -= node.length
      node = walker.currentNode as Text
    }
    return [node, Math.min(rest, node.length)]
  }

  #blockAt(offset: number): number {
    return this.#countUpTo(this.#blockStarts, (start) => start <= offset) - 1
  }

  #stopsBefore(offset: number): number {
    return this.#countUpTo(this.stops, (stop) => stop.offset < offset)
  }

  /** How many items pass the test, given that those which do come first. */
  #countUpTo<T>(items: T[], passes: (item: T) => boolean): number {
    let low = 0
    for (let high = items.length; low < high; ) {
      const middle = (low + high) >> 1
      if (passes(items[middle])) low = middle + 1
      else high = middle
    }
    return low
  }
}
