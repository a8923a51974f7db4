import { type Content, raw, tag } from '../backends/html/hast.ts'
import { phrasesFor } from '../document/languages.ts'
import { type Phrase, TRANSLATIONS } from '../document/translations.ts'
import { perObject } from '../syntax/per-object.ts'
import { type ControlPhrase, fillGap, PHRASES_ID, SCRIPT_PHRASES } from './controls.ts'
import { CONTROL_TRANSLATIONS } from './phrases.ts'
import type { SiteSettings } from './settings.ts'

/** Gives a phrase in one language, with `value` in place of its `{}`. */
export type Say = (phrase: ControlPhrase | Phrase, value?: string | number) => string

const known = perObject((_: SiteSettings) => new Map<string, Say>())

/** The words of a language, with those of the configuration first. Without a language, the site's. */
export function wordsIn(settings: SiteSettings, language = settings.language ?? 'en'): Say {
  let say = known(settings).get(language)
  if (!say) {
    const phrases = phrasesFor([settings.phrases ?? {}, CONTROL_TRANSLATIONS, TRANSLATIONS], language)
    say = (phrase, value = '{}') => fillGap(phrases.get(phrase) ?? phrase, value)
    known(settings).set(language, say)
  }
  return say
}

const scriptPhrases = perObject((say: Say): string | undefined => {
  const own = SCRIPT_PHRASES.flatMap((phrase) => (say(phrase) === phrase ? [] : [[phrase, say(phrase)]]))
  return own.length > 0 ? JSON.stringify(Object.fromEntries(own)).replaceAll('<', '\\u003c') : undefined
})

/** What the head of a page needs, so that its script speaks the page's language. */
export function phrasesForScript(say: Say): Content[] {
  const json = scriptPhrases(say)
  return json ? [tag('script', { type: 'application/json', id: PHRASES_ID }, [raw(json)])] : []
}
