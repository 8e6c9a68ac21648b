/** The first index that passes a test which all later ones pass too, or `length`. */
export function firstIndex(length: number, passes: (index: number) => boolean): number {
  let low = 0
  for (let high = length; low < high; ) {
    const middle = (low + high) >>> 1
    if (passes(middle)) high = middle
    else low = middle + 1
  }
  return low
}

/** The index of the first item that starts at `position` or later. The items are in the order of their starts. */
export function indexFrom(items: readonly { start: number }[], position: number): number {
  return firstIndex(items.length, (index) => items[index].start >= position)
}
