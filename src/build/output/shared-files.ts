import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Output } from '../../backends/backend.ts'
import type { Format } from '../formats/formats.ts'
import type { Project } from '../project/project.ts'
import type { Catalogue } from './catalogue.ts'
import { infoDirectory } from './info-directory.ts'
import type { Delivery, OutputFolder, Tally } from './output-folder.ts'
import { siteFiles } from './site-files.ts'

/** Writes the files that speak of all manuals: the site's own, and Info's `dir`. */
export function deliverShared(
  project: Project,
  output: OutputFolder,
  catalogue: Catalogue,
  live: boolean,
  tally: Tally,
): void {
  const deliver = (format: Format, files: ReadonlyMap<string, () => Output>, stamps?: Delivery['stamps']): void => {
    const render = (path: string): Uint8Array => Buffer.from(files.get(path.slice(format.length + 1))?.() ?? '')
    const paths = [...files.keys()].map((path) => `${format}/${path}`)
    output.deliver({ shelf: 'shared', name: format, source: '', paths, stamps, render, describe: () => ({}) }, tally)
  }
  const builds = (format: Format): boolean => project.manuals.some(({ formats }) => formats.includes(format))
  const published = builds('html') ? catalogue.published() : []
  if (published.length > 0) {
    const stamps = project.cache || live ? catalogue.downloadStamps(published) : undefined
    deliver('html', siteFiles(project, published), stamps)
  }
  const folder = join(output.root, 'info')
  if (builds('info') && existsSync(folder)) deliver('info', new Map([['dir', () => infoDirectory(folder)]]))
}
