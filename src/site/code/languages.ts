/** Notes on the names of code languages that no grammar answers to. */
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Document } from '../../document/document.ts'
import { sourcesOf } from '../../document/sources.ts'
import { perObject } from '../../syntax/per-object.ts'
import type { SourceFile } from '../../syntax/source-file.ts'
import { diagnoseIn } from '../../syntax/stretch.ts'
import type { Site } from '../site.ts'
import { isPlain } from './highlight.ts'
import { isLisp } from './lisp.ts'

/** The language of a manual's examples that have no label. */
export const exampleLanguage = (settings: Site['settings'], manual: string): string | undefined =>
  settings.manuals?.[manual]?.codeLanguage ?? settings.codeLanguage

function isKnown(language: string, { codeLanguages }: Pick<Site, 'codeLanguages'>): boolean {
  const name = language.toLowerCase()
  return isLisp(name) || isPlain(name) || codeLanguages().includes(name)
}

const suggest = (language: string, { codeLanguages }: Pick<Site, 'codeLanguages'>): string | undefined =>
  didYouMean(language, ['lisp', 'elisp', 'emacs-lisp', 'scheme', 'text', ...codeLanguages()])

const complaint = (language: string): string => `'${language}' is not a language that texi can colour`

/** `file` is the configuration. */
export function checkConfiguredLanguages(site: Pick<Site, 'settings' | 'codeLanguages'>, file: string): Diagnostic[] {
  const { settings } = site
  const named = [settings, ...Object.values(settings.manuals ?? {})].flatMap(({ codeLanguage }) => codeLanguage ?? [])
  return [...new Set(named)]
    .filter((language) => !isKnown(language, site))
    .map((language) => ({
      severity: 'note',
      code: 'unknown-language',
      file,
      message: complaint(language),
      hint: suggest(language, site),
    }))
}

// A shorter word is close to too many of the names.
const LABEL = /@example[ \t]+([\w+#-]{4,})[ \t]*[,\n]/g

/** The offset of the first use of each label. */
const labelsIn = perObject(({ text }: SourceFile): ReadonlyMap<string, number> => {
  const labels = new Map<string, number>()
  for (const { 1: label = '', index } of text.matchAll(LABEL))
    if (!labels.has(label) && (index === 0 || text[index - 1] === '\n')) labels.set(label, index)
  return labels
})

/** The label of an `@example` may be any class, so only one that is nearly a language's name gets a note. */
export function checkExampleLanguages(site: Site, document: Document): Diagnostic[] {
  return [...sourcesOf(document).values()].flatMap((source) =>
    [...labelsIn(source)].flatMap(([label, at]) => {
      const hint = isKnown(label, site) ? undefined : suggest(label, site)
      return hint ? diagnoseIn(source, { code: 'unknown-language', message: complaint(label), at, hint }) : []
    }),
  )
}
