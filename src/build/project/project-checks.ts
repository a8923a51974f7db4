import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import { UsageError } from '../errors.ts'
import { shortPath } from '../files/paths.ts'
import { configIn } from './config.ts'
import type { Config } from './config-schema.ts'
import type { Manual } from './manual.ts'
import { kindOf } from './targets.ts'

function clash(earlier: Manual, later: Manual): Diagnostic {
  const isExact = earlier.name === later.name
  const problem = isExact
    ? `are both named '${later.name}'`
    : `are named '${earlier.name}' and '${later.name}', which are one name on macOS and Windows`
  return {
    severity: isExact ? 'error' : 'warning',
    code: 'duplicate-manual',
    file: later.path,
    message: `${earlier.path} and ${later.path} ${problem}`,
    hint: 'give one of them another @setfilename',
  }
}

/** Two manuals of one name would overwrite each other, so neither is built. */
export function withoutClashes(manuals: readonly Manual[], diagnostics: Diagnostic[]): Manual[] {
  return manuals.filter((manual, position) => {
    const alike = manuals.filter((other) => other !== manual && other.name.toLowerCase() === manual.name.toLowerCase())
    const rival = alike.find(({ name }) => name === manual.name)
    const nearest = rival ?? alike[0]
    if (nearest && manuals.indexOf(nearest) < position) diagnostics.push(clash(nearest, manual))
    return !rival
  })
}

export function checkManualKeys({ manuals = {}, site }: Config, base: string, known: readonly Manual[]): void {
  const names = known.map(({ name }) => name)
  const byName = Object.keys(manuals).filter((key) => kindOf(resolve(base, key)) !== 'file')
  const stray = [...byName, ...Object.keys(site?.manuals ?? {})].find((key) => !names.includes(key))
  if (stray === undefined) return
  const message = `the configuration has settings for '${stray}', but there is no such manual`
  throw new UsageError(message, didYouMean(stray, names))
}

/** Someone who runs texi below the folder of their configuration most likely expects it to hold. */
export function configAbove(folder = resolve('.')): Diagnostic[] {
  const parent = dirname(folder)
  if (parent === folder || existsSync(join(folder, '.git'))) return []
  const path = configIn(parent)
  if (path === undefined) return configAbove(parent)
  const file = shortPath(path)
  const message = 'this configuration is not used, since it is not in the current folder'
  return [{ severity: 'note', code: 'unused-config', file, message, hint: `run texi there, or add --config ${file}` }]
}

export function checkSources(configured: readonly string[], manuals: readonly Manual[]): void {
  const missing = configured.find((source) => !kindOf(source))
  if (missing !== undefined) throw new UsageError(`the configuration names the source ${missing}, which does not exist`)
  if (manuals.length > 0) return
  const hint = "a manual is a .texi, .texinfo or .txi file that has a '@node Top'; or name the file to build"
  throw new UsageError(`there is no manual in ${configured.join(', ') || 'this folder'}`, hint)
}
