import { type Content, element, link, tag, text } from '../../../src/backends/html/hast.ts'
import type { Alternative, SitePage } from '../../../src/site/design.ts'

/** A menu that opens without any script. Its class is `language-switcher` or `version-switcher`. */
function switcher(kind: string, label: string, alternatives: readonly Alternative[]): Content[] {
  const current = alternatives.find(({ isCurrent }) => isCurrent)
  if (!current) return []
  const items = alternatives.map(({ href, title, language, isCurrent }) => {
    const properties = { href, lang: language, hrefLang: language, ariaCurrent: isCurrent ? 'true' : undefined }
    return tag('li', {}, [tag('a', properties, [tag('bdi', {}, [text(title)])])])
  })
  return [
    element('details', `switcher ${kind}-switcher`, [
      tag('summary', { ariaLabel: `${label}: ${current.title}` }, [tag('bdi', {}, [text(current.title)])]),
      tag('ul', {}, items),
    ]),
  ]
}

export const switchers = ({ say, versions, languages }: SitePage): Content[] => [
  ...switcher('version', say('Version'), versions),
  ...switcher('language', say('Language'), languages),
]

/** Tells the reader of an older version that there is a newer one. */
export function versionBanner({ say, versions: [latest, ...older] }: SitePage): Content[] {
  const shown = older.find(({ isCurrent }) => isCurrent)
  if (!latest || !shown) return []
  return [
    element('p', 'version-banner', [
      text(`${say('This page describes version {}.', shown.title)} `),
      link(latest.href, [text(say('Go to the latest version'))]),
    ]),
  ]
}
