import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const root = fileURLToPath(new URL('.', import.meta.url))

// Node reads these certificates as it starts, which can double the time of a short process. No test uses the network.
delete process.env.NODE_EXTRA_CA_CERTS

const project = (test) => ({ extends: true, test })

// The npm scripts pass `--mode built`, and test what is shipped. Without it the tests run on src, as coverage and
// watching need, where each use of an import goes through a getter. Projects do not inherit the mode, but do the
// arguments.
const isBuilt = process.argv.includes('built')

export default defineConfig({
  resolve: {
    alias: [
      {
        find: /^mapwright(\/\w+)?$/,
        replacement: isBuilt ? `${root}dist$1/index.js` : `${root}src$1/index.ts`,
      },
    ],
  },
  test: {
    server: { deps: { external: [/\/dist\//] } },
    // Files share a process, and so load and optimize the parsers once. A test must undo what it changes in a module.
    isolate: false,
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    // With room for whole trees in the young generation, most are dead before the collector would copy them.
    execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=64'],
    // Generous: some tests print a 9 MB file or install the package, and none is a measure of speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    projects: [
      project({
        name: 'node',
        include: ['test/**/*.test.ts'],
        exclude: ['test/browser/**', 'test/large/**'],
        env: { COMMAND_IN_THREAD: 'yes' },
      }),
      project({ name: 'large', include: ['test/{large,cli}/*.test.ts'], env: { COMMAND_IN_THREAD: '' } }),
      project({ name: 'browser', include: ['test/browser/*.test.ts'] }),
    ],
  },
})
