export type { Problem } from '../maps/problem.js'
export { check, type InspectOptions, validate } from './check.js'
export { renderHtml } from './render-html.js'
export { renderText } from './render-text.js'
