// Makes a valid manual from a seed.
import { Random } from '../random.js'
import { ROOM } from './commands.js'
import { blocks, interlude, lineText } from './generate-blocks.js'
import { DEFINITIONS, plainWords } from './generate-text.js'

const NAMES = [
  'Filling',
  'Hard water',
  'Pouring the water over the leaves',
  'The @code{boil} command',
  'well-known faults',
  "Caf@'e au lait",
  'Größe & Gewicht',
  '2nd try (again)',
  "What's next?",
]
const CJK_NAMES = ['烧水', '安装 Kettle 系统', 'お茶の入れ方', '使用水壶的注意事项']

const SETTINGS = [
  '@documentencoding UTF-8',
  '@footnotestyle separate',
  '@frenchspacing on',
  '@paragraphindent 0',
  '@firstparagraphindent insert',
  '@exampleindent 2',
  '@deftypefnnewline on',
  '@kbdinputstyle code',
  '@codequoteundirected on',
  '@xrefautomaticsectiontitle on',
  '@syncodeindex fn cp',
]

const SECTIONS = {
  numbered: ['chapter', 'section', 'subsection'],
  unnumbered: ['unnumbered', 'unnumberedsec', 'unnumberedsubsec'],
  appendix: ['appendix', 'appendixsec', 'appendixsubsec'],
}

/** The nodes below Top, each with its depth and its sectioning command. */
function outline({ random, cjk }) {
  const names = [...NAMES, ...(cjk ? CJK_NAMES : [])]
  let depth = -1
  let family = 'numbered'
  return random.several(1, 3, () => {
    depth = random.below(depth + 2)
    if (depth === 0 && family !== 'appendix') family = random.weighted({ numbered: 4, unnumbered: 1, appendix: 1 })
    const [name] = names.splice(random.below(names.length), 1)
    return { name, depth, command: SECTIONS[family][depth] }
  })
}

function menu(manual, nodes, parent) {
  const following = nodes.slice(parent + 1)
  const depth = (nodes[parent]?.depth ?? -1) + 1
  const end = following.findIndex((node) => node.depth < depth)
  const children = following.slice(0, end < 0 ? undefined : end).filter((node) => node.depth === depth)
  const entries = children.map(({ name }) => {
    const start = manual.random.chance(0.2) ? `${plainWords(manual)}: ${name}.` : `${name}::`
    return `* ${start}${manual.random.chance(0.5) ? `   ${lineText(manual, ROOM.name)}` : ''}\n`
  })
  return manual.hasMenus && entries.length > 0 ? `\n@menu\n${entries.join('')}@end menu\n` : ''
}

/** What the parts of one manual share while they are made. */
function newManual(seed) {
  const random = new Random(seed)
  let anchors = 0
  const manual = {
    random,
    cjk: random.chance(0.2),
    hasMenus: random.chance(0.5),
    targets: ['Top'],
    newAnchor: () => `spot ${++anchors}`,
    interlude: (place) => interlude(manual, place),
  }
  return manual
}

/** A manual of one node. Its differences are quicker to shrink. */
export function generateSnippet(seed) {
  const body = blocks(newManual(seed))
  const definitions = /@(brand|term|pair)|product/.test(body) ? DEFINITIONS : []
  const indices = ['cp', 'fn', 'vr'].map((index) => `@printindex ${index}`)
  return [...definitions, '@node Top', '@top Tea', body, ...indices, ''].join('\n')
}

export function generateManual(seed) {
  const manual = newManual(seed)
  const { random } = manual
  const nodes = outline(manual)
  const last = { name: 'Index', depth: 0 }
  manual.targets = ['Top', 'last spot', 'fig-one', ...nodes.map(({ name }) => name)]
  const node = ({ name, command }, position) => {
    const title = random.chance(0.5) ? name : `${plainWords(manual)} ${lineText(manual, ROOM.name)}`
    const body = blocks(manual, undefined, 3) + menu(manual, [...nodes, last], position)
    return `@node ${name}\n@${command} ${title}\n${random.pick(['', '\n'])}${body}${random.pick(['', '\n'])}`
  }
  const hasCopying = random.chance(0.3)
  const settings = SETTINGS.filter(() => random.chance(0.08))
  const indices = settings.includes('@syncodeindex fn cp') ? ['cp', 'vr'] : ['cp', 'fn', 'vr']
  return [
    '\\input texinfo',
    '@settitle The Kettle',
    ...settings,
    ...DEFINITIONS,
    ...(hasCopying ? ['@copying', lineText(manual, ROOM.name, 20), '@end copying'] : []),
    ...(random.chance(0.3) ? ['@contents'] : []),
    '@node Top',
    '@top The Kettle',
    ...(hasCopying ? ['@insertcopying'] : []),
    menu(manual, [...nodes, last], -1),
    `${nodes.map(node).join('')}@node Index`,
    '@unnumbered Index',
    '@anchor{last spot}',
    '@float Figure, fig-one\nA figure.\n@caption{The lid}\n@end float',
    ...(random.chance(0.5) ? ['@listoffloats Figure'] : []),
    ...indices.map((index) => `@printindex ${index}`),
    '@bye\n',
  ].join('\n')
}
