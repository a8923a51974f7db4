import { readFileSync } from 'node:fs'
import { defineConfig } from 'vitest/config'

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

export default defineConfig({
  plugins: [cssAsText],
  test: { include: ['test/**/*.test.js'], testTimeout: 60_000, hookTimeout: 60_000 },
})
