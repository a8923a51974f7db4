/** Reads a site's Markdown pages, and their images. */
import { relative, resolve } from 'node:path'
import { copyPath } from '../../backends/images.ts'
import { findAll } from '../../site/elements.ts'
import { isRelative, resolveUrl } from '../../site/root/paths.ts'
import { isImageName } from '../../site/safety.ts'
import type { MarkdownPage, Site } from '../../site/site.ts'
import { UsageError } from '../errors.ts'
import { withSlashes } from '../files/paths.ts'
import { decode, type FileRequest, read, readConfigured } from './theme-files.ts'

/** A page's path from the folder of the configuration. */
export const pageSource = (base: string, path: string): string => withSlashes(relative(base, resolve(base, path)))

async function loadPages(request: FileRequest, paths: readonly string[]): Promise<MarkdownPage[]> {
  if (paths.length === 0) return []
  const { parseMarkdown } = await import('../../site/root/markdown.ts')
  const sources = new Set(paths.map((path) => pageSource(request.base, path)))
  const pages = [...sources].map((source) =>
    parseMarkdown(source, decode(request, source, readConfigured(request, 'pages', source)), request.safe),
  )
  for (const page of pages) {
    const rival = pages.find((other) => other !== page && other.file.toLowerCase() === page.file.toLowerCase())
    if (rival) throw new UsageError(`the pages ${page.source} and ${rival.source} would be one file in the site`)
  }
  return pages
}

function loadImages(request: FileRequest, pages: readonly MarkdownPage[]): Map<string, Uint8Array> {
  const images = new Map<string, Uint8Array>()
  for (const { source, content } of pages) {
    for (const { properties } of findAll(content, ({ tagName }) => tagName === 'img')) {
      const url = String(properties.src)
      const { path } = resolveUrl(source, url)
      const bytes = isRelative(url) && isImageName(path) ? read(request, path) : undefined
      if (bytes) images.set(copyPath(path), bytes)
    }
  }
  return images
}

export async function loadMarkdownPages(
  request: FileRequest,
  paths: readonly string[],
): Promise<Pick<Site, 'pages' | 'images'>> {
  const pages = await loadPages(request, paths)
  return { pages, images: loadImages(request, pages) }
}
