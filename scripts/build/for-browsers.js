// Bundles what runs in a browser, and the grammars, which the site loads only when it meets code.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { bundle as bundleStyles } from 'lightningcss'
import { build } from 'rolldown'
import { STEMMERS } from './stemmers.js'

const BROWSERS = { chrome: [123, 0], firefox: [125, 0], safari: [17, 5] }

// The table of formats names the code of PDF, which needs Node. Nothing in a browser loads it.
const withoutPdf = { name: 'without-pdf', load: (id) => (/formats[\\/]pdf\.ts$/.test(id) ? 'export {}' : undefined) }

async function bundle(input, file, { define, format = 'iife', minify = true, ...more } = {}) {
  const target = Object.entries(BROWSERS).map(([name, version]) => name + version.join('.'))
  const { output } = await build({
    input,
    platform: 'browser',
    transform: { target, define },
    moduleTypes: { '.css': 'text' },
    checks: { ineffectiveDynamicImport: false },
    ...more,
    // The default is a plain script, since modules do not load from file://.
    output: { file, format, minify, comments: false, codeSplitting: false },
  })
  return output
}

function bundleText(source, file) {
  // No such file exists, but its path says where to look for packages.
  const input = resolve('generated.js')
  const text = {
    name: 'text',
    resolveId: (id) => (id === input ? id : null),
    load: (id) => (id === input ? source : null),
  }
  return bundle(input, file, { plugins: [text] })
}

function writeStyles(theme) {
  const targets = Object.fromEntries(
    Object.entries(BROWSERS).map(([name, [major, minor]]) => [name, (major << 16) | (minor << 8)]),
  )
  const { code } = bundleStyles({ filename: `themes/${theme}/style.css`, minify: true, targets })
  mkdirSync(`dist/themes/${theme}`, { recursive: true })
  writeFileSync(`dist/themes/${theme}/style.css`, code)
}

export async function buildForBrowsers(define) {
  const themes = readdirSync('themes').filter((name) => existsSync(`themes/${name}/client.ts`))
  for (const theme of themes) writeStyles(theme)
  const outputs = await Promise.all([
    ...themes.map((name) => bundle(`themes/${name}/client.ts`, `dist/themes/${name}/client.js`)),
    ...STEMMERS.map(([code, source]) => bundleText(source, `dist/site/stemmers/${code}.js`)),
    bundle('src/site/root/forward.ts', 'dist/site/forward.js'),
    bundle('src/site/code/grammars.ts', 'dist/site/grammars.cjs', { format: 'cjs' }),
    bundle('src/server/client/client.ts', 'dist/preview-client.js'),
    bundle('src/playground/playground.ts', 'dist/playground.js', { define, plugins: [withoutPdf] }),
    bundle('src/library/browser.ts', 'dist/library/browser.js', {
      define,
      format: 'esm',
      minify: false,
      // Without `worker`, remark needs a DOM, which a worker does not have.
      resolve: { conditionNames: ['worker', 'browser', 'import', 'default'] },
      plugins: [withoutPdf],
    }),
  ])
  const { languages } = createRequire(import.meta.url)(resolve('dist/site/grammars.cjs'))
  writeFileSync('dist/site/languages.txt', [...new Set(languages)].join('\n'))
  return outputs.flat()
}
