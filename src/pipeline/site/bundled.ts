/** What scripts/build-themes.js puts in dist/, and the libraries that few runs need. Each is loaded on first use. */
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type temml from 'temml'
import type { Tokenizer } from '../../site/code/highlight.ts'

/** This module lies at one depth in the sources and at another in the bundle. */
function packageRoot(folder = dirname(fileURLToPath(import.meta.url))): string {
  return existsSync(join(folder, 'dist/cli.js')) || dirname(folder) === folder ? folder : packageRoot(dirname(folder))
}

const DIST = join(packageRoot(), 'dist')

export const distPath = (path: string): string => join(DIST, path)

export const bundledText = (path: string): string => readFileSync(distPath(path), 'utf8')

const load = <Module>(name: string): Module => createRequire(import.meta.url)(name)

let grammars: { tokenize: Tokenizer } | undefined
let languages: readonly string[] | undefined
let converter: typeof temml | undefined

export const tokenize: Tokenizer = (language, code) => {
  grammars ??= load<{ tokenize: Tokenizer }>(distPath('site/grammars.cjs'))
  return grammars.tokenize(language, code)
}

export function codeLanguages(): readonly string[] {
  languages ??= bundledText('site/languages.txt').split('\n')
  return languages
}

export function toMathMl(tex: string, displayMode: boolean): string {
  converter ??= load<typeof temml>('temml')
  return converter.renderToString(tex, { displayMode, throwOnError: true })
}
