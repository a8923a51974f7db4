import type { PublishedManual, RootFile } from '../../site/site-theme.ts'
import { themeNamed } from '../manual-set.ts'
import type { Project } from '../project/project.ts'
import type { Versions } from '../versions/versions.ts'
import { llmsIndex } from './llms.ts'

/** The files of the site that no one manual's backend makes, by their path from its root. */
export function siteFiles(
  project: Project,
  published: readonly PublishedManual[],
  versions: Versions | undefined,
): Map<string, () => RootFile> {
  // A manual in another theme than the site's still needs that theme's styles and scripts.
  const themes = [...[...project.themes.keys()].filter((name) => name !== project.siteTheme), project.siteTheme]
  const hasPage = (path: string): boolean => versions?.hasPage(path) ?? false
  const files = new Map(themes.flatMap((name) => [...themeNamed(project, name).theme.siteFiles(published, hasPage)]))
  const llms = llmsIndex(project.site, published)
  if (llms) files.set('llms.txt', () => llms)
  // Not every theme offers downloads, but llms.txt links to these.
  for (const { name, downloads = [] } of published) {
    const markdown = downloads.find(({ format }) => format === 'markdown')
    if (markdown) files.set(`${name}/${markdown.fileName}`, markdown.read)
  }
  return files
}
