/** Tells from the label of a `@quotation` whether it is a note, a warning or the like. */
import { knownLanguage, translate } from './words.ts'

/** The label of each kind, as a phrase. They are those of DocBook and of GitHub's alerts. */
export const ADMONITION_LABELS = {
  note: 'Note',
  tip: 'Tip',
  important: 'Important',
  warning: 'Warning',
  caution: 'Caution',
} as const
export type Admonition = keyof typeof ADMONITION_LABELS

const KINDS: readonly Admonition[] = ['note', 'tip', 'important', 'warning', 'caution']

/** Labels that authors use besides those that texi would write, by language. */
const SYNONYMS: Readonly<Record<string, Partial<Record<Admonition, readonly string[]>>>> = {
  en: { note: ['notes', 'please note', 'notice'], tip: ['hint'], warning: ['danger'], caution: ['attention'] },
  cs: { caution: ['upozornění'] },
  de: { note: ['anmerkung', 'bemerkung'], tip: ['tip'], warning: ['gefahr'], caution: ['achtung'] },
  es: { tip: ['sugerencia'], warning: ['aviso', 'peligro'], caution: ['atención', 'cuidado'] },
  fr: { tip: ['conseil'], warning: ['danger'], caution: ['prudence', 'mise en garde'] },
  it: { tip: ['consiglio'], warning: ['avviso', 'avvertimento', 'pericolo'], caution: ['cautela'] },
  ja: { note: ['注', 'メモ', '備考', '注釈'], warning: ['危険'] },
  pt: { note: ['observação'], warning: ['perigo'], caution: ['atenção'] },
  ru: { note: ['замечание'], tip: ['подсказка'], caution: ['внимание'] },
  uk: { note: ['зауваження'], caution: ['увага'] },
  zh: { note: ['注', '註', '说明', '說明'], warning: ['危险', '危險'], caution: ['小心'] },
}

/** Case and accents are dropped, since capitals are often typed without the latter. */
const bare = (label: string): string =>
  label
    .toUpperCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]|^[\s¡]+|[\s.:!：！]+$/g, '')

/** The kind of a quotation whose label is in the manual's language or in English. */
export function admonitionOf(label: string, language: string | undefined): Admonition | undefined {
  const wanted = bare(label)
  const kindIn = (tag: string | undefined): Admonition | undefined => {
    const synonyms = SYNONYMS[knownLanguage(tag)?.slice(0, 2) ?? 'en']
    const labelsOf = (kind: Admonition): string[] => [
      translate(tag, ADMONITION_LABELS[kind]),
      ...(synonyms?.[kind] ?? []),
    ]
    return KINDS.find((kind) => labelsOf(kind).some((each) => bare(each) === wanted))
  }
  return kindIn(language) ?? kindIn(undefined)
}
