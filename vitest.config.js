import { readFileSync } from 'node:fs'
import { defineConfig } from 'vitest/config'

// Node reads extra certificates at every start, which would slow each command that a test runs.
delete process.env.NODE_EXTRA_CA_CERTS

// Themes import their style sheets as text, which the bundler does by itself.
const cssAsText = {
  name: 'css-as-text',
  enforce: 'pre',
  async resolveId(source, importer) {
    if (!source.endsWith('.css')) return undefined
    const { id } = await this.resolve(source, importer)
    return `\0${id}.text`
  },
  load: (id) =>
    id.endsWith('.css.text') ? `export default ${JSON.stringify(readFileSync(id.slice(1, -5), 'utf8'))}` : undefined,
}

/** These change their process: its modules, its folder or its environment. */
const ISOLATED = ['test/pipeline/{windows,no-loss,incremental}.test.js', 'test/site/{init,layout}.test.js']

const project = (name, settings) => ({ extends: true, test: { name, ...settings } })

export default defineConfig({
  plugins: [cssAsText],
  test: {
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    tags: [{ name: 'corpus', description: 'Slow tests on real manuals.', skip: !process.env.TEXI_CORPUS }],
    projects: [
      // Files that share a process load and compile texi's source once.
      project('shared', { include: ['test/**/*.test.js'], exclude: ISOLATED, isolate: false }),
      project('isolated', { include: ISOLATED }),
    ],
  },
})
