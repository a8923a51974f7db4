import { existsSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import { NoManualError, UsageError } from '../errors.ts'
import { entriesOf } from '../files/folder-entries.ts'
import { futurePath, isInGitFolder, isInside, realPath, shortPath } from '../files/paths.ts'
import { configIn } from './config.ts'
import type { Config } from './config-schema.ts'
import type { Manual } from './manual.ts'
import { kindOf } from './targets.ts'

function clash(earlier: Manual, later: Manual, built?: Manual): Diagnostic {
  const isExact = earlier.name === later.name
  const problem = isExact
    ? `are both named '${later.name}', so ${built ? `only ${built.path}` : 'neither'} is built`
    : `are named '${earlier.name}' and '${later.name}', which are one name on macOS and Windows`
  return {
    severity: isExact ? 'error' : 'warning',
    code: 'duplicate-manual',
    file: later.path,
    message: `${earlier.path} and ${later.path} ${problem}`,
    hint: renameHint(later),
  }
}

const renameHint = ({ path }: Manual): string =>
  `give one of them another name in texi.config.json: {"manuals": {${JSON.stringify(path)}: {"name": "…"}}}`

function skipped(manual: Manual, rival: Manual): Diagnostic {
  const message = `this manual is skipped, since ${rival.path} is named '${rival.name}' too`
  return { severity: 'note', code: 'skipped-manual', file: manual.path, message, hint: renameHint(manual) }
}

const depthOf = ({ path }: Manual): number => path.split('/').length

/** A copy in a deeper folder is mostly an old one, or another project's. */
function nearestToTop(namesakes: readonly Manual[]): Manual | undefined {
  const least = Math.min(...namesakes.map(depthOf))
  const [only, second] = namesakes.filter((manual) => depthOf(manual) === least)
  return second ? undefined : only
}

/** Manuals of one name would overwrite each other, so one at most is built. A tentative one gives way. */
export function withoutClashes(all: readonly Manual[], diagnostics: Diagnostic[]): Manual[] {
  const manuals = all.filter((manual) => {
    const rival = all.find((other) => other !== manual && other.name === manual.name)
    if (rival && manual.isTentative) diagnostics.push(skipped(manual, rival))
    return !(rival && manual.isTentative)
  })
  return manuals.filter((manual) => {
    const namesakes = manuals.filter(({ name }) => name === manual.name)
    const built = nearestToTop(namesakes)
    const lowerCase = manual.name.toLowerCase()
    const first =
      namesakes.length > 1 ? (built ?? namesakes[0]) : manuals.find(({ name }) => name.toLowerCase() === lowerCase)
    if (first && first !== manual) diagnostics.push(clash(first, manual, built))
    return manual === built
  })
}

export function checkManualKeys({ manuals = {}, site }: Config, base: string, known: readonly Manual[]): void {
  const names = known.flatMap(({ name, declaredName }) => [name, declaredName])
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
  const hint =
    "a manual is a .texi, .texinfo or .txi file with a '@node Top', or with a header and chapters; name the file to build, or ask why with --verbose"
  throw new NoManualError(`there is no manual in ${configured.join(', ') || 'this folder'}`, hint)
}

/** No link may lead the output into `.git`. Nor may a stranger's configuration or links lead it anywhere unexpected. */
export function checkOut(root: string, out: string, isFromCommandLine: boolean, safe: boolean): void {
  const real = futurePath(out)
  if (isInGitFolder(real) && !isInGitFolder(resolve(out)))
    throw new UsageError(`the output folder ${out} is a link into .git`, 'name another with -o')
  if (!safe) return
  const way = relative(root, out)
  if (!isInside(root, out) || isInGitFolder(way)) {
    if (isFromCommandLine) return
    throw new UsageError(
      `with --safe, only -o may name an output folder outside the project or in .git, such as ${out}`,
    )
  }
  // Where case is ignored, the real path may be spelt otherwise without any link.
  if (real.toLowerCase() === join(realPath(root), way).toLowerCase()) return
  throw new UsageError(
    `--safe follows no link to the output folder, and ${out} leads to ${real}`,
    'name the folder itself with -o',
  )
}

/** A folder that is not there is no error, since it may be one that another build has yet to make. */
export function missingFolders(manuals: readonly Manual[]): Diagnostic[] {
  const folders = new Set(manuals.flatMap(({ searchPath }) => searchPath))
  return [...folders]
    .filter((folder) => kindOf(folder) !== 'folder')
    .map((folder) => {
      const siblings = entriesOf(dirname(folder)).filter((entry) => !entry.isFile())
      const prefix = folder.slice(0, -basename(folder).length)
      return {
        severity: 'note',
        code: 'missing-folder',
        file: folder,
        message: 'this folder is to be searched for includes, but there is no such folder',
        hint: didYouMean(
          basename(folder),
          siblings.map(({ name }) => name),
          prefix,
        ),
      }
    })
}
