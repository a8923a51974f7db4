/** Finds the manuals of a git revision, as a build of its checkout would. */
import { join, resolve } from 'node:path'
import * as v from 'valibot'
import { textFile } from '../../syntax/text-file.ts'
import { confine } from '../files/confine.ts'
import { shortPath, withSlashes } from '../files/paths.ts'
import { ownSettings } from '../project/config.ts'
import { Config } from '../project/config-schema.ts'
import { describeFound } from '../project/finder.ts'
import { configureManual, includeFolders, type Manual, withMarkdownManuals } from '../project/manual.ts'
import { declaredLanguage } from '../project/prescan.ts'
import type { Project } from '../project/project.ts'
import { withoutClashes } from '../project/project-checks.ts'
import { type Found, select } from '../project/selection.ts'
import { isSourceAt } from '../project/source-names.ts'
import { judgeFiles } from '../project/top-files.ts'
import type { RevisionDisk } from './revision-disk.ts'

/** The revision's own configuration, if that is JSON and still valid. One in JavaScript is never run. */
function configOf(disk: RevisionDisk, { base, configFile }: Project): Config | undefined {
  const path = configFile?.endsWith('.json') ? configFile : join(base, 'texi.config.json')
  const bytes = disk.read(path)
  try {
    return bytes && v.parse(Config, JSON.parse(textFile(path, bytes).text))
  } catch {
    return undefined
  }
}

export interface RevisionManuals {
  readonly manuals: readonly Manual[]
  readonly languageFolders: readonly string[]
}

/** `label` is the version that a missing `version.texi` gets, unless the revision has configured one. */
export function manualsOfRevision(disk: RevisionDisk, project: Project, label: string): RevisionManuals {
  const { base, allowed, site, siteTheme, formats: table, forVersions } = project
  const own = configOf(disk, project)
  const config = own ?? forVersions.config
  const flags = { ...forVersions.flags, formats: ['html'], theme: siteTheme, force: true }
  // As under --safe, the revision's settings open no folder that today's project may not read.
  const settings = { flags, layers: [config], base, trusted: allowed, safe: true, table }
  const folders = includeFolders(settings)
  const host = confine(disk, allowed)

  const manualsAt = (target: string): Found[] => {
    const path = shortPath(resolve(base, target))
    const describe = describeFound(host, { config, base }, settings)
    if (disk.exists(path)) return [describe({ path, kind: 'manual' })]
    const files = disk.filesAt(base, withSlashes(target)).filter((file) => isSourceAt(target, file))
    disk.preload(files)
    const verdicts = judgeFiles(host, { files, onlyTracked: new Set() }, folders)
    return verdicts.filter(({ kind }) => kind !== 'other').map(describe)
  }
  const languageOf = ({ path }: Found): string | undefined => declaredLanguage(host, path, folders)
  const search = (sources: readonly string[]): ReturnType<typeof select> =>
    select([], sources, { manualsAt, languageOf, earlierName: () => undefined }, site.language ?? 'en')
  const configured = search(config.sources ?? ['.'])
  // The sources may have been elsewhere then.
  const { chosen, languageFolders } = configured.chosen.length > 0 ? configured : search(['.'])

  const configure = (found: Found): Manual => {
    const layers = [config, ...ownSettings({ config, base }, found.path, [found.declaredName, found.name])]
    const manual = configureManual(found, { ...settings, layers, isInSources: true })
    return { ...withMarkdownManuals(manual, chosen), version: (own && manual.version) ?? label }
  }
  return { manuals: withoutClashes(chosen.map(configure), []), languageFolders }
}
