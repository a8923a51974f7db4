/** What a manual's pages show of its translations and its other versions. */

import type { RenderContext } from '../../backends/backend.ts'
import { manualFacts } from '../../backends/html/manual-facts.ts'
import { encodePath } from '../../backends/html/names.ts'
import { type Document, perDocument } from '../../document/document.ts'
import { languageTag } from '../../document/languages.ts'
import { counterpartOf } from '../counterparts.ts'
import type { Alternative } from '../design.ts'
import { pathIn, siteLanguage } from '../frame.ts'
import { type LinkRules, linkRules } from '../links/link-rules.ts'
import type { Site } from '../site.ts'
import type { SiteManual } from '../site-theme.ts'
import { summarize } from '../summary.ts'
import { languageName, originalName, type Translation, translationsOf } from '../translations.ts'
import { FRONT_PAGE_INSTEAD, type PlaceInVersion, type Versions, versionsOfPage } from '../version-switcher.ts'
import { type Say, wordsIn } from '../wording.ts'
import { ONE_PAGE } from './page.ts'

/** The page in one language. Its `path` is from the site's root. */
export interface TranslatedPage extends Alternative {
  readonly path: string
}

/** A manual, with the questions about its place in the site. */
export interface PlacedManual extends SiteManual {
  readonly linkRules: LinkRules
  languageOf(document: Document): string
  /** The words of its controls. */
  wordsOf(context: RenderContext): Say
  alternativesOf(document: Document, file: string): Versions & { readonly languages: readonly TranslatedPage[] }
}

export function placeManual(site: Site, manual: SiteManual): PlacedManual {
  const { name, neighbour, relatedNames } = manual
  const translations = (document: Document): Translation[] => {
    const others = (relatedNames?.() ?? []).flatMap((other) => {
      const summary = neighbour(other)
      return summary ? [{ name: other, summary }] : []
    })
    return others.length > 0 ? translationsOf({ name, summary: summarize(document) }, others, siteLanguage(site)) : []
  }
  const declaredLanguage = perDocument((document) => languageTag(manualFacts(document).language ?? ''))
  const languageOf = (document: Document): string =>
    declaredLanguage(document) ||
    (translations(document).find((each) => each.name === name)?.language ?? siteLanguage(site))

  const inLanguage = (document: Document, file: string, other: Translation): TranslatedPage => {
    const isCurrent = other.name === name
    const there = isCurrent
      ? { file, fragment: '', isSame: true }
      : counterpartOf(summarize(document), file, other.summary, true)
    const path = pathIn(other.name, there.file)
    const { language } = other
    const href = `../${encodePath(path)}${there.fragment}`
    return { path, href, title: languageName(language), language, isCurrent, isSame: there.isSame }
  }
  const inVersion = (document: Document, file: string, way: string): PlaceInVersion => {
    // A translation may be newer than that version.
    for (const each of [name, originalName(name)]) {
      const other = each && neighbour(way + each)
      if (!other) continue
      const there =
        file === ONE_PAGE && other.isSearchable
          ? { file, fragment: '', isSame: true }
          : counterpartOf(summarize(document), file, other, false)
      return { path: pathIn(each, there.file), fragment: there.fragment, isSame: there.isSame && each === name }
    }
    return FRONT_PAGE_INSTEAD
  }
  const inVersions = (document: Document, file: string): Versions =>
    versionsOfPage(site, pathIn(name, file), wordsIn(site.settings, languageOf(document)), (way) =>
      inVersion(document, file, way),
    )
  return {
    ...manual,
    linkRules: linkRules(site, name),
    languageOf,
    wordsOf: (context) => wordsIn(site.settings, context.ask(languageOf, undefined)),
    alternativesOf(document, file) {
      const { versions, canonical } = inVersions(document, file)
      return {
        versions,
        canonical,
        languages: translations(document).map((other) => inLanguage(document, file, other)),
      }
    },
  }
}
