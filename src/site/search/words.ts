/** Divides text into words. The index, the query and the marks on a page all do it in this one way. */

/**
 * A `word` may be a part of a `compound` such as `file-exists-p` or `getByName`, which is reported just before its parts.
 * Scripts without spaces, such as Japanese, give every `pair` of neighbouring characters.
 */
export type WordKind = 'word' | 'compound' | 'pair'

export interface WordSink {
  /** `codes` has the code units of the text, until the next scan. */
  add(text: string, start: number, end: number, kind: WordKind, codes: Uint16Array): void
}

const OTHER = 1
const JOINER = 2
const APOSTROPHE = 3
const UNSPACED = 4
// Letters come last.
const CAPITAL = 5
const SMALL = 6
const CASELESS = 7

export const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}ー]/u

function classify(character: string): number {
  if ('-_'.includes(character)) return JOINER
  if ("'’".includes(character)) return APOSTROPHE
  if (UNSPACED_SCRIPT.test(character)) return UNSPACED
  if (/\p{Lu}/u.test(character)) return CAPITAL
  if (/\p{Ll}/u.test(character)) return SMALL
  // The halves of a surrogate pair must stay together.
  return /[\p{L}\p{M}\p{N}\p{Cs}]/u.test(character) ? CASELESS : OTHER
}

/** By UTF-16 code unit, filled in as each is met. */
const knownClasses = new Uint8Array(0x10000)

// The text being scanned. Typed arrays are several times as quick to read as strings, of which V8 has many kinds.
let codes = new Uint16Array(0)
let classes = new Uint8Array(0)
/** How far past the end of the text a scan may look. */
const LOOKAHEAD = 4

function copy(text: string): number {
  const { length } = text
  if (length + LOOKAHEAD > codes.length) {
    codes = new Uint16Array(2 * (length + LOOKAHEAD))
    classes = new Uint8Array(codes.length)
  }
  fill(text, length, codes, classes)
  for (let position = length; position < length + LOOKAHEAD; position++) classes[position] = OTHER
  return length
}

function fill(text: string, length: number, toCodes: Uint16Array, toClasses: Uint8Array): void {
  const { charCodeAt } = String.prototype
  const known = knownClasses
  for (let position = 0; position < length; position++) {
    const code = charCodeAt.call(text, position)
    toCodes[position] = code
    toClasses[position] = known[code] || learnClass(code)
  }
}

function learnClass(code: number): number {
  knownClasses[code] = classify(String.fromCharCode(code))
  return knownClasses[code]
}

const isLetter = (position: number): boolean => (classes[position] ?? 0) >= CAPITAL

/** English endings such as `’s` and `’t` belong to their word, but French `l’` does not. */
const isEnding = (position: number): boolean =>
  classes[position] === SMALL && !(isLetter(position + 1) && isLetter(position + 2))

function endOfWord(start: number): number {
  for (let end = start + 1; ; end++) {
    const current = classes[end] ?? 0
    if (current > CAPITAL) continue
    if (current === CAPITAL ? classes[end - 1] === SMALL : current !== APOSTROPHE || !isEnding(end + 1)) return end
  }
}

/** Where the next part of a compound starts, or -1 if it ends here. */
function nextPart(end: number): number {
  let start = end
  while (start < end + 2 && classes[start] === JOINER) start++
  return isLetter(start) ? start : -1
}

function scanCompound(text: string, start: number, firstEnd: number, sink: WordSink): number {
  let end = firstEnd
  for (let part = nextPart(end); part >= 0; part = nextPart(end)) end = endOfWord(part)
  sink.add(text, start, end, 'compound', codes)
  for (let part = start; part >= 0; ) {
    const partEnd = endOfWord(part)
    sink.add(text, part, partEnd, 'word', codes)
    part = nextPart(partEnd)
  }
  return end
}

/** The sink must not start another scan. */
export function scanWords(text: string, sink: WordSink): void {
  const length = copy(text)
  for (let start = 0; start < length; ) {
    const found = classes[start] ?? 0
    const end = found >= CAPITAL ? endOfWord(start) : start + 1
    if (found === UNSPACED) sink.add(text, start, classes[end] === UNSPACED ? end + 1 : end, 'pair', codes)
    if (found < CAPITAL) start = end
    else if (classes[end] !== OTHER && nextPart(end) >= 0) start = scanCompound(text, start, end, sink)
    else {
      sink.add(text, start, end, 'word', codes)
      start = end
    }
  }
}

export interface Word {
  readonly text: string
  readonly start: number
  readonly end: number
  readonly kind: WordKind
}

/** For short texts, where a list costs little. */
export function wordsIn(text: string): Word[] {
  const words: Word[] = []
  scanWords(text, { add: (_, start, end, kind) => words.push({ text: text.slice(start, end), start, end, kind }) })
  return words
}

/** Evens out case and quotes. The length stays, so that a place in the result is the same place in the text. */
export const fold = (text: string): string =>
  /[^ -~]/.test(text)
    ? text.replaceAll('İ', 'i').toLowerCase().replace(/[‘’]/g, "'").replace(/[“”]/g, '"').replaceAll('\u00a0', ' ')
    : text.toLowerCase()
