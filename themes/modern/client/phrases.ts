import { fillGap, PHRASES_ID, type ScriptPhrase } from '../../../src/site/controls.ts'

const phrases: Partial<Record<ScriptPhrase, string>> = JSON.parse(
  document.getElementById(PHRASES_ID)?.textContent ?? '{}',
)

/** A phrase in the page's language, with `value` in place of its `{}`. */
export const say = (phrase: ScriptPhrase, value?: string | number): string => fillGap(phrases[phrase] ?? phrase, value)
