// Random running text: words, punctuation, and every inline command that may stand in a given place.
import { commandsOf, ROOM } from './commands.js'

const WORDS = `a an the tea pot lid water kettle steam boils pours slowly afterwards temperature descaling
  Tea Kettle NASA B x2 42 3.14 e.g. well-known (hot) [cold] "warm" \`\`quoted'' \`single' it's one--two dash---dash
  a/b a_b a<b&c 50% café naïve Übung чайник`.split(/\s+/)
const CJK_WORDS = '茶 水壶 烧开水以后 お湯を沸かします。 やかん、 注ぐ （熱い） 주전자'.split(' ')
const ENDINGS = ['.', '.', '.', '?', '!', ',', ':', ';', '.)', '."', ".''", ').', '...']
const PLAIN_WORDS = 'tea pot lid water kettle steam Spout NASA x2 well-known'.split(' ')
const ADDRESSES = ['https://example.org/', 'https://example.org/a--b/c_d.html?x=1&y=2#top', 'ftp://example.org/tea.']
const FORMATS = ['html', 'info', 'plaintext', 'tex']

const WEIGHTS = {
  style: 30,
  glyph: 10,
  accent: 3,
  escape: 2,
  control: 4,
  break: 1,
  reference: 9,
  url: 4,
  abbreviation: 2,
  unicode: 1,
  verb: 1,
  footnote: 3,
  inlineConditional: 2,
  anchor: 1,
  image: 1,
  macro: 3,
}

/** Macros and flags that every generated manual has. */
export const DEFINITIONS = [
  '@set product Kettle Pro',
  '@macro brand',
  'Acme',
  '@end macro',
  '@macro term{word}',
  '@emph{\\word\\}',
  '@end macro',
  '@macro pair{one, other}',
  '\\one\\ and @code{\\other\\}',
  '@end macro',
]

export const plainWords = ({ random }, most = 2) => random.several(1, most, () => random.pick(PLAIN_WORDS)).join(' ')

function word({ random, cjk }) {
  return random.pick(cjk && random.chance(0.6) ? CJK_WORDS : WORDS)
}

/**
 * A place is where text stands: `room` says which commands it admits, `oneLine` that it may hold no line end,
 * `inArgument` that a comma would end it, and `outer` names the commands around it.
 */
function inside(place, command, changes) {
  const outer = [...(place.outer ?? []), command.name]
  return { ...place, room: Math.min(place.room, command.holds), outer, inArgument: false, ...changes }
}

const argument = (manual, place, command) => text(manual, inside(place, command, { inArgument: true }), 3)

function reference(manual, place, command) {
  const { random } = manual
  const label = () => (random.chance(0.35) ? argument(manual, place, command) : '')
  const isExternal = random.chance(0.25)
  let target = isExternal ? plainWords(manual) : random.pick(manual.targets)
  if (!place.oneLine && random.chance(0.2)) target = target.replace(' ', '\n')
  const file = isExternal ? 'other' : ''
  const book = isExternal && random.chance(0.6) ? 'The Other Manual' : ''
  const parts = command.name === 'link' ? [target, label(), file] : [target, label(), label(), file, book]
  return `@${command.name}{${parts.join(', ').replace(/(, )+$/, '')}}`
}

const MAKERS = {
  style(manual, place, command) {
    const isPlain = command.holds === ROOM.plain || command.name === 'math'
    return `@${command.name}{${isPlain ? plainWords(manual) : text(manual, inside(place, command), 3)}}`
  },
  glyph: (_manual, _place, { name }) => `@${name}{}`,
  accent({ random }, _place, { name }) {
    if (name === 'dotless') return `@dotless{${random.pick(['i', 'j'])}}`
    const letters = name === 'tieaccent' ? 'oo' : random.pick(['a', 'e', 'c', 'O', 'N'])
    return /^[\w,]/.test(name) || random.chance(0.5) ? `@${name}{${letters}}` : `@${name}${letters}`
  },
  escape: (_manual, _place, { name }) => (name === '\\' ? '\\' : `@${name}`),
  control(manual, _place, { name }) {
    // `@|` is for page headings, and `@` before a line end would end a command's line.
    const usable = '|\n'.includes(name) ? ':' : name
    return `${word(manual)}@${usable}${/[\s/-]/.test(usable) ? plainWords(manual, 1) : ''}`
  },
  break: () => '@*',
  reference,
  url(manual, place, command) {
    const { random } = manual
    const isEmail = command.name === 'email'
    const labels = random.several(0, isEmail ? 1 : 2, () => argument(manual, place, command))
    return `@${command.name}{${[isEmail ? 'tea@@example.org' : random.pick(ADDRESSES), ...labels].join(', ')}}`
  },
  abbreviation(manual, place, command) {
    const { random } = manual
    const meaning = random.several(0, 1, () => argument(manual, place, command))
    return `@${command.name}{${[random.pick(['GNU', 'Comput. J.', 'U.S.A.']), ...meaning].join(', ')}}`
  },
  unicode: ({ random }) => `@U{${random.pick(['00e9', '2014', '8336', '1F375'])}}`,
  verb: ({ random }) => `@verb{|${random.pick(['a  b', '@{x}', 'END.', "--it's"])}|}`,
  footnote(manual, place, command) {
    const own = { room: ROOM.anywhere, oneLine: place.oneLine, outer: [...(place.outer ?? []), command.name] }
    const paragraphs = manual.random.several(1, place.oneLine ? 1 : 2, () => `${word(manual)} ${text(manual, own, 12)}`)
    return `@footnote{${paragraphs.join('\n\n')}}`
  },
  inlineConditional(manual, _place, { name }) {
    const { random } = manual
    const condition = random.pick(name.startsWith('inlineif') ? ['product', 'absent'] : FORMATS)
    const branches = [plainWords(manual), ...(name === 'inlinefmtifelse' ? [plainWords(manual)] : [])]
    // Alone, it could leave an argument empty, which GNU still treats as given.
    return `${word(manual)} @${name}{${[condition, ...branches].join(', ')}}`
  },
  anchor: (manual) => `@anchor{${manual.newAnchor()}}${word(manual)}`,
  image: (manual) => `@image{picture,,,${plainWords(manual)}}`,
}

function macroCall(manual) {
  const calls = ['@brand{}', '@value{product}', `@term{${plainWords(manual)}}`, `@pair{${plainWords(manual)}, lid}`]
  return manual.random.pick(calls)
}

const DEEPEST = 3

function inlineCommand(manual, place) {
  const { random } = manual
  const kind = random.weighted(WEIGHTS)
  if (kind === 'macro') return macroCall(manual)
  const command = random.pick(commandsOf(kind))
  const { room, outer = [], without = [] } = place
  const isNested = kind === 'footnote' && outer.includes('footnote')
  if (command.needs > room || outer.length >= DEEPEST || isNested || without.includes(kind)) return word(manual)
  return MAKERS[kind](manual, place, command)
}

/** Up to `most` words and commands, of which any may end a sentence or a line. */
export function text(manual, place, most) {
  const { random } = manual
  const pieces = random.several(1, most, () => {
    const piece = random.chance(0.3) ? inlineCommand(manual, place) : word(manual)
    const ending = random.chance(piece.startsWith('@') ? 0.4 : 0.15) ? random.pick(ENDINGS) : ''
    return place.inArgument && ending === ',' ? piece : piece + ending
  })
  const gap = () => {
    if (!place.oneLine && random.chance(0.12)) return `\n${place.outer ? '' : manual.interlude(place)}`
    return random.chance(0.05) ? '  ' : manual.cjk && random.chance(0.5) ? '' : ' '
  }
  return pieces.reduce((whole, piece) => whole + gap() + piece)
}
