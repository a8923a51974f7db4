import type { PublishedManual, RootFile } from '../../site/site-theme.ts'
import type { Format } from '../formats/formats.ts'
import { themeNamed } from '../manual-set.ts'
import { mainFile } from '../project/manual.ts'
import type { Project } from '../project/project.ts'
import { llmsIndex } from './llms.ts'

/** The file of a format that the site offers, by its name there and by its name in the format's own folder. */
export function downloadNames(
  { formats }: Project,
  name: string,
  format: Format,
  offered: readonly Format[],
): { fileName: string; source: string } | undefined {
  const { extension, download } = formats.get(format) ?? {}
  // DocBook and Texinfo XML share an extension.
  const isTaken = offered.findLast((other) => formats.get(other)?.extension === extension) !== format
  return extension
    ? {
        fileName: `${name}${isTaken ? `.${format}` : ''}.${extension}`,
        source: download ?? mainFile({ name }, format, formats),
      }
    : undefined
}

/** The files of the site that no one manual's backend makes, by their path from its root. */
export function siteFiles(project: Project, published: readonly PublishedManual[]): Map<string, () => RootFile> {
  // A manual in another theme than the site's still needs that theme's styles and scripts.
  const themes = [...[...project.themes.keys()].filter((name) => name !== project.siteTheme), project.siteTheme]
  const files = new Map(themes.flatMap((name) => [...themeNamed(project, name).theme.siteFiles(published)]))
  const llms = llmsIndex(project.site, published)
  if (llms) files.set('llms.txt', () => llms)
  // Not every theme offers downloads, but llms.txt links to these.
  for (const { name, downloads = [] } of published) {
    const markdown = downloads.find(({ format }) => format === 'markdown')
    if (markdown) files.set(`${name}/${markdown.fileName}`, markdown.read)
  }
  return files
}
