export {
  Editor,
  type EditorOptions,
  type EditorPrintOptions,
  type InsertOptions,
  type ReplaceOptions,
} from './editor/editor.js'
export { code, join } from './fragments/code.js'
export { type PrintOptions, print } from './fragments/print.js'
export { type ReadFragmentOptions, readFragment } from './fragments/read-fragment.js'
export { type ReindentOptions, reindent } from './fragments/reindent.js'
export type { CodeValue } from './fragments/values.js'
export { type TemplateValue, Writer } from './fragments/writer.js'
export { originAt } from './inspect/origin-at.js'
export { findMapComment, type MapComment } from './maps/map-comment.js'
export { type RealignOptions, realign } from './realign/realign.js'
export { GeneratorSink, type MapGenerator } from './sinks/generator-sink.js'
export { ListSink, type Mapping } from './sinks/list-sink.js'
export type { PrintedMap } from './sinks/printed-map.js'
export { type Range, RangeSink } from './sinks/range-sink.js'
export { RemapSink } from './sinks/remap-sink.js'
export { type SourceMap, type SourceMapOptions, SourceMapSink } from './sinks/source-map-sink.js'
export { TeeSink } from './sinks/tee-sink.js'
export type { ColumnUnit } from './source/columns.js'
export type { LineTerminators } from './source/lines.js'
export type { Position } from './source/node.js'
export type { Point } from './source/point.js'
export { Source, type SourceOptions } from './source/source.js'
export { Span } from './source/span.js'
export type { Target } from './source/target.js'
export type { WriterOptions } from './writer/chunk-writer.js'
export type { Fragment } from './writer/fragment.js'
export type { Origin } from './writer/origins.js'
export type { MappingSink } from './writer/sink.js'
