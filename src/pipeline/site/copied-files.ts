/** Reads the files that a site is to hold as they are. */
import { copyPath } from '../../backends/images.ts'
import { isImageName } from '../../site/safety.ts'
import { ASSETS, type MarkdownPage } from '../../site/site.ts'
import { UsageError } from '../errors.ts'
import { pageSource } from './markdown-pages.ts'
import { type FileRequest, readConfigured } from './theme-files.ts'

const OWN_FILES = ['index.html', '404.html', 'sitemap.xml', 'llms.txt', '.nojekyll']

/** By their path in the site. Of a stranger's files only images are taken, since any other might run a script. */
export function loadCopiedFiles(
  request: FileRequest,
  paths: readonly string[],
  pages: readonly MarkdownPage[],
): Map<string, Uint8Array> {
  const taken = new Set([...OWN_FILES, ...pages.map(({ file }) => file.toLowerCase())])
  const files = new Map<string, Uint8Array>()
  for (const path of request.safe ? paths.filter(isImageName) : paths) {
    const copy = copyPath(pageSource(request.base, path))
    if (taken.has(copy.toLowerCase()) || copy.startsWith(`${ASSETS}/`))
      throw new UsageError(`site.files names ${path}, which texi writes itself`)
    files.set(copy, readConfigured(request, 'files', path))
  }
  return files
}
