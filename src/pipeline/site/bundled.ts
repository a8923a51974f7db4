/** What the build puts in dist/, and the libraries that few runs need. Each is loaded on first use. */
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { compileFunction } from 'node:vm'
import type temml from 'temml'
import type { Tokenizer } from '../../site/code/highlight.ts'
import type { SiteData } from '../../site/search/data.ts'
import type { LoadedStemmer } from '../../site/search/index-files.ts'

/** This module lies at one depth in the sources and at another in the bundle. */
function packageRoot(folder = dirname(fileURLToPath(import.meta.url))): string {
  return existsSync(join(folder, 'dist/cli.js')) || dirname(folder) === folder ? folder : packageRoot(dirname(folder))
}

const DIST = join(packageRoot(), 'dist')

export const distPath = (path: string): string => join(DIST, path)

export const bundledText = (path: string): string => readFileSync(distPath(path), 'utf8')

export const loadBundled = <Module>(path: string): Module => createRequire(import.meta.url)(distPath(path))

let grammars: { tokenize: Tokenizer } | undefined
let languages: readonly string[] | undefined
let converter: typeof temml | undefined

export const tokenize: Tokenizer = (language, code) => {
  grammars ??= loadBundled<{ tokenize: Tokenizer }>('site/grammars.cjs')
  return grammars.tokenize(language, code)
}

export function codeLanguages(): readonly string[] {
  languages ??= bundledText('site/languages.txt').split('\n')
  return languages
}

export function toMathMl(tex: string, displayMode: boolean): string {
  converter ??= loadBundled<{ temml: typeof temml }>('chunks/temml.js').temml
  return converter.renderToString(tex, { displayMode, throwOnError: true })
}

const stemmers = new Map<string, LoadedStemmer>()

/** It runs the script that browsers get, so that both stem alike. */
export function stemmer(tag: string): LoadedStemmer | undefined {
  const language = /^[a-z]*/.exec(tag.toLowerCase())?.[0] ?? ''
  const path = `site/stemmers/${language}.js`
  if (stemmers.has(language) || !existsSync(distPath(path))) return stemmers.get(language)
  const script = bundledText(path)
  const page: { texiData?: Partial<SiteData> } = {}
  compileFunction(script, ['self'])(page)
  const rules = page.texiData?.['search/stemmer']
  if (rules) stemmers.set(language, { ...rules, language, script })
  return stemmers.get(language)
}

let commonWords: string | undefined

/** The list is sorted, a word a line. Searching it by halves costs less than making a set of it. */
export function isCommonWord(word: string): boolean {
  commonWords ??= bundledText('site/common-words.txt')
  for (let low = 0, high = commonWords.length - 1; low < high; ) {
    const start = commonWords.lastIndexOf('\n', (low + high) >> 1)
    const end = commonWords.indexOf('\n', start + 1)
    const found = commonWords.slice(start + 1, end)
    if (found === word) return true
    if (found < word) low = end
    else high = start
  }
  return false
}
