import type { Output } from '../../backends/backend.ts'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { isMergedIndex } from '../../site/search/site-index.ts'
import { contentsOf, type RootFile } from '../../site/site-theme.ts'
import type { Format } from '../formats/formats.ts'
import type { Project } from '../project/project.ts'
import type { Catalogue } from './catalogue.ts'
import { infoDirectory } from './info-directory.ts'
import type { Tally } from './output-files.ts'
import type { Delivery, OutputFolder } from './output-folder.ts'
import { processRootFile } from './root-pages.ts'
import { siteFiles } from './site-files.ts'

/** Takes the site's own pages through the rehype plugins. Undefined if one of them stops a page. */
async function processed(
  project: Project,
  files: ReadonlyMap<string, () => RootFile>,
  diagnostics: Diagnostic[],
): Promise<ReadonlyMap<string, () => Output> | undefined> {
  const outputs = new Map<string, () => Output>()
  for (const [path, render] of files) {
    if (!project.plugins?.rehype || !path.endsWith('.html')) {
      outputs.set(path, () => contentsOf(render()))
      continue
    }
    const { output, diagnostics: found } = await processRootFile(project, path, render())
    diagnostics.push(...found)
    if (output === undefined) return undefined
    outputs.set(path, () => output)
  }
  return outputs
}

/** Writes the files that list all manuals: the site's own, and Info's `dir`. */
export async function deliverShared(
  project: Project,
  output: OutputFolder,
  catalogue: Catalogue,
  live: boolean,
  { tally, diagnostics }: { tally: Tally; diagnostics: Diagnostic[] },
): Promise<void> {
  const deliver = (format: Format, files: ReadonlyMap<string, () => Output>, stamps?: Delivery['stamps']): void => {
    const render = (path: string): Uint8Array => Buffer.from(files.get(path.slice(format.length + 1))?.() ?? '')
    const paths = [...files.keys()].map((path) => `${format}/${path}`)
    output.deliver(
      { group: 'shared', name: format, origin: { source: '' }, paths, stamps, render, describe: () => ({}) },
      tally,
    )
  }
  // What was removed must not stay listed, even if nothing was built in that format.
  const isDue = (format: Format): boolean =>
    project.manuals.some(({ formats }) => formats.includes(format)) ||
    (tally.removed > 0 && output.ledger.get('shared', format) !== undefined)
  if (isDue('html')) {
    const published = catalogue.published()
    const stamps = project.cache || live ? catalogue.downloadStamps(published) : undefined
    if (published.length === 0) output.withdraw('shared', 'html', tally)
    else {
      const files = await processed(project, siteFiles(project, published, catalogue.versions), diagnostics)
      const stamp = stamps && catalogue.pagesStamp(published)
      for (const path of files?.keys() ?? []) if (stamp && isMergedIndex(path)) stamps.set(`html/${path}`, stamp)
      if (files) deliver('html', files, stamps)
      await catalogue.versions?.deliver(output, { tally, diagnostics })
    }
  }
  if (!isDue('info')) return
  if (output.ledger.names('info').length > 0) deliver('info', new Map([['dir', () => infoDirectory(output)]]))
  else output.withdraw('shared', 'info', tally)
}
