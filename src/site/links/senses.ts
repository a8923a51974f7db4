/** Tells from the words beside a name whether it means its definition. They are English, but for the category's. */
import type { LinkTarget } from './link-rules.ts'

/** The words just before and after a name, in small letters and the nearest first. Neither list passes a full stop or comma. */
export interface NearbyWords {
  readonly before: readonly string[]
  readonly after: readonly string[]
}

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/))

const CALLED = 'function macro command procedure primitive predicate routine subroutine builtin'
/** What a manual calls the things in each index, besides their category. */
const NOUNS: Readonly<Record<string, ReadonlySet<string>>> = {
  fn: wordSet(CALLED),
  vr: wordSet('variable option hook constant'),
  tp: wordSet('type class struct structure'),
}

/** Kinds of thing that may have the same name as a definition. */
const KINDS =
  wordSet(`${CALLED} method variable type class property parameter attribute keyword symbol widget event face feature
  package library module program utility field member slot tag construct specification spec condition directive operator
  statement clause frame style category key prefix suffix`)

/** These tell the kind only after the name: "the `car` field", but not "in this field `car` is". */
const BEFORE_IS_UNSURE = wordSet('program key frame style prefix suffix condition')
const VERBS_BEFORE = wordSet('call calls calling called invoke invokes invoking')
const VERBS_AFTER = wordSet('returns signals evaluates')
/** Between a name and its kind, one other word may stand, as in "the `height` frame parameter"; but not one of these. */
const LINKING = wordSet('a an the is are as and or of to in on for with this that these its if when by from has')

const singular = (word: string): string =>
  word.endsWith('s') ? word.replace(/ies$/, 'y').replace(/(?<=ss)es$|(?<!s)s$/, '') : word

/** `same` if they say that it is what was defined, and `other` if they say that it is something else. */
export function senseOf({ before, after }: NearbyWords, { category, index }: LinkTarget): 'same' | 'other' | undefined {
  const [previous = '', earlier = ''] = before
  const [next = '', later = ''] = after
  const categoryWords = category.toLowerCase().split(/[\s-]+/)
  // A "form" alone may be any construct, so that word counts only with the one before it.
  const ending = categoryWords
    .slice(categoryWords.at(-1) === 'form' ? -2 : -1)
    .map(singular)
    .join(' ')
  const nouns = [singular(previous), singular(next), `${earlier} ${singular(previous)}`, `${next} ${singular(later)}`]
  const isOwn = (noun: string): boolean => noun === ending || NOUNS[index]?.has(noun) === true
  if (isOwn(singular(next))) return 'same'
  const kinds = [
    next,
    BEFORE_IS_UNSURE.has(singular(previous)) ? '' : previous,
    LINKING.has(next) || next.endsWith('s') ? '' : later,
  ]
  if (kinds.map(singular).some((kind) => KINDS.has(kind) && !isOwn(kind) && !categoryWords.includes(kind)))
    return 'other'
  const isCalled =
    index === 'fn' && (VERBS_BEFORE.has(previous) || VERBS_AFTER.has(next) || `${earlier} ${previous}` === 'call to')
  return isCalled || nouns.some(isOwn) ? 'same' : undefined
}
