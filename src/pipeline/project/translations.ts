/** Gives manuals of one name in different languages names of their own. */
import { dirname } from 'node:path'

export interface Namesake {
  readonly path: string
  readonly name: string
}

/** The codes of three letters that folders are named by. Most others would be taken for words such as `src` or `man`. */
const LONG_CODE = /^(eng|deu|ger|fra|fre|spa|ita|por|rus|jpn|kor|zho|chi|nld|pol|ukr|swe|ces)$/
const CODE = /^([a-z]{2,3})(?:[_-]([A-Za-z]{2}|[A-Z][a-z]{3}))?$/

let names: Intl.DisplayNames | undefined

/** A language as Texinfo spells it, such as `de` or `pt_BR`, if that is what a word names. */
function languageNamed(word: string, isDeclared: boolean): string | undefined {
  const [, code, region] = CODE.exec(word) ?? []
  if (!code || (code.length > 2 && !isDeclared && !LONG_CODE.test(code))) return undefined
  names ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' })
  if (names.of(code) === undefined) return undefined
  const language = code.length > 2 ? new Intl.Locale(code).language : code
  return region ? `${language}_${region.length > 2 ? region : region.toUpperCase()}` : language
}

/** The language of a path such as `doc/de/m.texi`, `doc-de/m.texi` or `m.de.texi`, by the parts that the other paths lack. */
function languageOfPath(path: string, rivals: readonly string[]): string | undefined {
  const own = path.split('/').filter((part) => !rivals.every((rival) => rival.split('/').includes(part)))
  for (const part of own.toReversed()) {
    const stem = part.replace(/\.(texi|texinfo|txi)(\.in)?$/, '')
    const suffix = /[._-]([a-z]{2}(?:_[A-Z]{2})?)$/.exec(stem)?.[1]
    const language = (stem === part ? languageNamed(part, false) : undefined) ?? languageNamed(suffix ?? '', false)
    if (language) return language
  }
  return undefined
}

/** The folder below which a path is the same as those of the other manuals of that name. */
function ownFolder(path: string, rivals: readonly string[]): string {
  const parts = dirname(path).split('/')
  const others = rivals.map((rival) => dirname(rival).split('/'))
  let shared = 0
  while (shared < parts.length && others.every((other) => other.at(-1 - shared) === parts.at(-1 - shared))) shared++
  return parts.slice(0, parts.length - shared).join('/') || '.'
}

interface Version<Item> {
  readonly item: Item
  readonly folder: string
  readonly language: string | undefined
}

export interface Translations<Item> {
  /** The new name of each manual that gets one. */
  readonly names: ReadonlyMap<Item, string>
  /** The folders that each hold one language's copy of the manuals. */
  readonly folders: readonly string[]
}

/** Among several regions of the site's language, only the site's own keeps the name. */
function homeLanguage(languages: readonly string[], siteLanguage: string): string | undefined {
  const primary = (language: string): string | undefined => language.split('_')[0]
  const [related, second] = languages.filter((language) => primary(language) === primary(siteLanguage))
  return languages.includes(siteLanguage) || second ? siteLanguage : related
}

export function nameTranslations<Item extends Namesake>(
  items: readonly Item[],
  siteLanguage: string,
  declaredLanguage: (item: Item) => string | undefined,
): Translations<Item> {
  const groups = [...new Set(items.map(({ name }) => name))]
    .map((name) => items.filter((item) => item.name === name))
    .filter(({ length }) => length > 1)
    .map((group) =>
      group.map((item): Version<Item> => {
        const rivals = group.filter((other) => other !== item).map(({ path }) => path)
        const language = languageNamed(declaredLanguage(item) ?? '', true) ?? languageOfPath(item.path, rivals)
        return { item, folder: ownFolder(item.path, rivals), language }
      }),
    )
  // A manual that gives no language most likely has that of the other translations in its folder.
  const languageOfFolder = (folder: string): string | undefined => {
    const [only, second] = new Set(groups.flat().flatMap((other) => (other.folder === folder && other.language) || []))
    return second ? undefined : only
  }
  const site = siteLanguage.replace('-', '_')
  const renamed = new Map<Item, string>()
  const folders = new Set<string>()
  for (const group of groups) {
    const isApart = new Set(group.map(({ folder }) => folder)).size === group.length
    const known = group.map(({ language, folder }) => language ?? (isApart ? languageOfFolder(folder) : undefined))
    // Beside a translation into the site's language, one that names none is the original, in Texinfo's default.
    const languages = known.map((language) => language ?? (known.includes(site) ? 'en' : site))
    if (new Set(languages).size === 1) continue
    const home = homeLanguage(languages, site)
    group.forEach(({ item, folder }, position) => {
      if (languages[position] !== home) renamed.set(item, `${item.name}.${languages[position]}`)
      if (isApart) folders.add(folder)
    })
  }
  return { names: renamed, folders: [...folders] }
}
