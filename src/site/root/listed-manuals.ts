import { siteLanguage } from '../frame.ts'
import type { Site } from '../site.ts'
import type { PublishedManual } from '../site-theme.ts'
import { relatedNames, type Translation, translationsOf } from '../translations.ts'

export interface ListedManual extends PublishedManual {
  /** It and its translations. Empty if it has none. */
  readonly translations: readonly Translation[]
}

/** Each manual once, in its main language. */
export function listedManuals(site: Site, manuals: readonly PublishedManual[]): ListedManual[] {
  const names = manuals.map(({ name }) => name)
  return manuals.flatMap((manual) => {
    const related = relatedNames(manual.name, names)
    const others = manuals.filter(({ name }) => related.includes(name))
    const translations = translationsOf(manual, others, siteLanguage(site))
    return (translations[0] ?? manual).name === manual.name ? [{ ...manual, translations }] : []
  })
}
