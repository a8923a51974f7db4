import { encodePath } from '../../backends/html/names.ts'
import type { SiteSettings } from '../../site/settings.ts'
import type { PublishedManual } from '../../site/site-theme.ts'

const plain = (words: string): string =>
  words.replace(/\s+/g, ' ').replace(/[\\[\]<*_`~$]|&(?=#?\w+;)|#(?=#*\s*$)/g, '\\$&')

/** The site's `llms.txt`, which lists the manuals that it offers as Markdown. */
export function llmsIndex(
  { title = 'Manuals', description, url }: SiteSettings,
  manuals: readonly PublishedManual[],
): string | undefined {
  const root = url?.replace(/\/?$/, '/') ?? ''
  const lines = manuals.flatMap(({ name, summary, downloads = [] }) => {
    const file = downloads.find(({ format }) => format === 'markdown')?.fileName
    if (!file) return []
    const address = root + encodePath(`${name}/${file}`).replace(/[()]/g, '\\$&')
    return `- [${plain(summary.title || name)}](${address})${summary.description && `: ${plain(summary.description)}`}\n`
  })
  if (lines.length === 0) return undefined
  return `# ${plain(title)}\n\n${description ? `> ${plain(description)}\n\n` : ''}## Manuals\n\n${lines.join('')}`
}
