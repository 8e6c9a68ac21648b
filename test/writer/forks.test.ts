import { ListSink, Source, Writer } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { brief, setup } from '../support/writers.js'

const source = new Source('in', 'call(arg)')
const [call, argument] = [source.span(0, 9), source.span(5, 8)]

describe('a fork that is appended inside within', () => {
  function told(body) {
    const { writer, told } = setup()
    const fork = writer.fork()
    body(fork)
    writer.within(call, () => writer.append(fork))
    return told()
  }

  test('maps as if it were written there', () => {
    const mappings = told((fork) => fork.template`g(${argument}).run()`)
    expect(mappings).toEqual(['1:0 > 1:0', '1:2 > 1:5', '1:5 > 1:0'])
  })

  test('unless it said mark(null)', () => {
    const mappings = told((fork) => {
      fork.template`g(${argument}`
      fork.mark(null)
      fork.write(').run()')
    })
    expect(mappings).toEqual(['1:0 > 1:0', '1:2 > 1:5', '1:5 > none'])
  })
})

describe("a subclass's fork", () => {
  test('has its methods, and shares its public fields', () => {
    class Blocks extends Writer {
      helpers = new Set()
      block() {
        this.write('{}', call)
      }
    }
    const writer = new Blocks()
    const fork = writer.fork().fork()
    fork.block()
    expect([writer.toString(), fork.toString()]).toEqual(['', '{}'])
    expect(fork.helpers).toBe(writer.helpers)
  })

  test('has private fields and arrow functions of its own, made from the same options', () => {
    class Named extends Writer {
      #name
      sign = () => this.write(this.#name)
      constructor(options) {
        super(options)
        this.#name = options.source.name
      }
    }
    const writer = new Named({ source })
    const fork = writer.fork().fork()
    fork.sign()
    expect([writer.toString(), fork.toString()]).toEqual(['', 'in'])
  })

  test('does not repeat what the constructor writes, in itself, the sink or the output', () => {
    class Headed extends Writer {
      constructor(options) {
        super(options)
        this.write('head;', call)
        this.flush()
      }
    }
    const [sink, batches] = [new ListSink(), []]
    const fork = new Headed({ sink, output: { write: (text) => batches.push(text) } }).fork()
    expect([fork.toString(), batches, brief(sink)]).toEqual(['', ['head;'], ['1:0 > 1:0']])
  })

  test('is refused if the constructor wants other arguments', () => {
    class Prefixed extends Writer {
      constructor(prefix) {
        super()
        this.prefix = prefix.toUpperCase()
      }
    }
    expect(() => new Prefixed('a').fork()).toThrow(/Prefixed cannot be forked: let its constructor take the options/)
  })
})
