/** Key sequences as people write them, such as `Ctrl+X`, in the notation of Emacs and most other GNU manuals. */

/** In the order in which the manuals write them. */
const MODIFIERS: readonly (readonly [prefix: string, spellings: RegExp])[] = [
  ['C-', /^(c|ctrl|ctl|control|strg)$/i],
  ['H-', /^hyper$/i],
  ['M-', /^(m|alt|meta|opt|option)$/i],
  ['S-', /^shift$/i],
  ['s-', /^(super|cmd|command|win)$/i],
]

const KEY_NAMES: readonly (readonly [name: string, spellings: RegExp])[] = [
  ['RET', /^(ret|return|enter)$/i],
  ['SPC', /^(spc|space|spacebar)$/i],
  ['TAB', /^tab$/i],
  ['ESC', /^(esc|escape)$/i],
  ['DEL', /^(del|backspace)$/i],
]
const OTHER_KEY = /^(.|f\d\d?|left|right|up|down|home|end|delete|insert|mouse-\d)$/iu

function keyName(key: string): string | undefined {
  const named = KEY_NAMES.find(([, spellings]) => spellings.test(key))?.[0]
  return named ?? (OTHER_KEY.test(key) ? key.toLowerCase() : undefined)
}

/** A word that is in Emacs's notation already stays as it is, since its case may matter. */
function chord(word: string): string {
  const [, typed = '', key = ''] = /^((?:[a-z]+[-+])+?)(mouse-\d|[a-z\d]+|.)$/iu.exec(word) ?? []
  const modifiers = typed.split(/[-+]/).slice(0, -1)
  const used = MODIFIERS.filter(([, spellings]) => modifiers.some((modifier) => spellings.test(modifier)))
  const name = keyName(key)
  if (name === undefined || used.length < modifiers.length || /^(.-)+.$/.test(word)) return word
  return used.map(([prefix]) => prefix).join('') + name
}

/** The space in `Ctrl x` and `Ctrl + x`. */
const SPACED = /(?<=\b(?:ctrl|control|alt|meta|shift))(?: ?\+ ?| (?=(?:alt|meta|shift|\S)(?: |$)))/gi

export function inKeyNotation(query: string): string {
  const words = query.replace(SPACED, '+').split(' ')
  const chords = words.map(chord)
  return chords.some((each, position) => each !== words[position]) ? chords.join(' ') : query
}

/** The key sequences in a query: a chord, and the chords and single keys after it. */
export const keySequences = (query: string): string[] =>
  query.match(/(?<!\S)[CM]-\S+(?: (?:[CM]-\S+|\S)(?!\S))*/gi) ?? []
