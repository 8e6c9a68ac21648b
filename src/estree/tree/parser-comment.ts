import type { Location } from '../../source/node.js'

/** As parsers give it. In the `comments` option it needs `start` and `end`, `range` or `loc`. */
export interface Comment {
  /** `'Line'` or `'Block'`, or what Babel or meriyah calls them. */
  type: string
  /** The text between the delimiters. */
  value: string
  start?: number | null
  end?: number | null
  range?: readonly number[] | null
  loc?: Location | null
}
