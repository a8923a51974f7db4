import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { project, ROOT } from '../project.js'

const PACKAGES = [
  '@shikijs',
  'hast-util-to-html',
  'rehype-external-links',
  'rehype-highlight',
  'rehype-katex',
  'rehype-preset-minify',
  'rehype-retext',
  'rehype-stringify',
  'remark-retext',
  'retext-english',
  'retext-repeated-words',
  'unified',
]

/** A project that can import texi and some unified packages. */
export function installed(files) {
  const made = project({ 'package.json': '{"type": "module"}', ...files })
  mkdirSync(made.path('node_modules'))
  symlinkSync(ROOT, made.path('node_modules/texi'), 'junction')
  for (const name of PACKAGES)
    symlinkSync(join(ROOT, 'node_modules', name), made.path(`node_modules/${name}`), 'junction')
  return made
}

/** The first block of JavaScript under a heading of a page of the documentation. */
export function example(page, heading) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8')
  return /```js\n(.*?)```/s.exec(text.slice(text.indexOf(`# ${heading}\n`)))[1]
}
