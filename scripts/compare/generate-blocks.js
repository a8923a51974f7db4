// Random blocks, each of which may hold any other. Every function returns whole lines.
import { COMMANDS, commandsOf, ROOM } from './commands.js'
import { plainWords, text } from './generate-text.js'

const WEIGHTS = {
  paragraph: 30,
  display: 8,
  quotation: 4,
  container: 6,
  verbatim: 2,
  displayMath: 1,
  list: 7,
  table: 7,
  multitable: 3,
  definition: 7,
  float: 2,
  heading: 3,
  line: 3,
  space: 1,
  pagination: 1,
  raw: 1,
  conditional: 3,
  indent: 2,
}
const DEEPEST = 3

/** Text for the line of a command. In ids and sort keys, GNU puts the digits of `@U` and the format of a conditional. */
export const lineText = (manual, room, most = 4) =>
  text(manual, { room, oneLine: true, without: ['break', 'unicode', 'inlineConditional'] }, most)

const sortedText = (manual) => `${plainWords(manual, 1)} ${lineText(manual, ROOM.name, 2)}`

/** What may stand between any two lines, and mostly is nothing. */
export function interlude(manual, { without = [] } = {}) {
  const { random } = manual
  if (!random.chance(0.2)) return ''
  const kind = random.weighted({ indexEntry: 4, comment: 2, anchor: 1 })
  if (kind === 'comment' || without.includes(kind)) return '@c A comment.\n'
  if (kind === 'anchor') return `@anchor{${manual.newAnchor()}}\n`
  const subentry = random.chance(0.1) ? ` @subentry ${plainWords(manual)}` : ''
  const term = random.chance(0.7) ? plainWords(manual) : sortedText(manual)
  return `@${random.pick(['c', 'c', 'f', 'v'])}index ${term}${subentry}\n${interlude(manual, { without })}`
}

const paragraph = (manual, { without }, most = 25) => `${text(manual, { room: ROOM.anywhere, without }, most)}\n`

function environment(manual, context, name, argument = '', body = blocks(manual, within(context, name))) {
  return `@${name}${argument && ` ${argument}`}\n${body}@end ${name}\n`
}

function within({ outer, without = [] }, name) {
  // GNU records a wrong place for an anchor in text that it moves to the right.
  return { outer: [...outer, name], without: name === 'flushright' ? [...without, 'anchor'] : without }
}

/** Blocks for after the mark of an item or the label of a quotation. GNU loses its indentation if one of these is first. */
function afterLead(manual, context) {
  const body = blocks(manual, context)
  const start = body.replace(/^@(?!\w*heading|float|multitable)(\w+)( .*)?\n|^@anchor\{.*\}\n|^\n/gm, '')
  return /^\s*@(\w*heading|float|multitable|\*)/.test(start) ? paragraph(manual, context) + body : body
}

function items(manual, context, makeItem) {
  const { random } = manual
  return random.several(1, 3, () => interlude(manual, context) + makeItem() + (random.chance(0.4) ? '\n' : '')).join('')
}

function definitionLine(manual, name) {
  const { random } = manual
  const base = name.replace(/x$/, '')
  const parameters = ['', 'x', '(a, b)', 'pot [lid] @dots{}', '(int @var{n}, char *@var{s});', '&optional a--b.']
  const words = [
    /(fn|vr|tp|cv|op)$/.test(base) && random.pick(['Command', '{User Option}', '{Special @code{form}}']),
    /(cv|ivar|op|method)$/.test(base) && 'Kettle',
    base.startsWith('deftype') && random.pick(['int', '{const char *}']),
    random.pick(['boil', 'pour-water', 'fill_pot', '{operator new}', '@var{name}-p']),
    random.pick(parameters),
    random.chance(0.2) && lineText(manual, ROOM.name, 12),
  ]
  return words.filter(Boolean).join(' ')
}

function multitable(manual, context) {
  const { random } = manual
  const [columns, count] = random.pick([
    ['@columnfractions .3 .7', 2],
    ['@columnfractions 0.25 0.25 0.4', 3],
    ['{a long prototype} {@code{short} one here}', 2],
  ])
  const inner = within(context, 'multitable')
  const cell = () => (random.chance(0.15) ? `\n${blocks(manual, inner, 1)}` : ` ${paragraph(manual, inner, 6)}`)
  const row = () => `@${random.chance(0.2) ? 'headitem' : 'item'}${random.several(1, count, cell).join('@tab')}`
  return environment(manual, context, 'multitable', columns, items(manual, context, row))
}

function float(manual, context) {
  const { random } = manual
  const caption = (name) => `@${name}{${plainWords(manual)} ${text(manual, { room: ROOM.title, outer: [name] }, 10)}}\n`
  const captions = ['caption', 'shortcaption'].filter(() => random.chance(0.6)).map(caption)
  const label = random.chance(0.8) ? `, ${manual.newAnchor()}` : ''
  const body = blocks(manual, within(context, 'float')) + captions.join('')
  return environment(manual, context, 'float', random.pick(['Figure', 'Table']) + label, body)
}

const MAKERS = {
  display: (manual, context, name) => environment(manual, context, name),
  quotation(manual, context, name) {
    const { random } = manual
    const author = random.chance(0.2) ? `@author ${lineText(manual, ROOM.name)}\n` : ''
    const label = random.chance(0.4) ? lineText(manual, ROOM.name, 2) : ''
    const inner = within(context, name)
    // In HTML, GNU drops a label that has no paragraph to stand in.
    const body = label ? `${afterLead(manual, inner)}${plainWords(manual)}\n` : blocks(manual, inner)
    return environment(manual, context, name, label, body + author)
  },
  container(manual, context, name) {
    // Inside another block, GNU indents the line after a title twice.
    const title =
      name === 'cartouche' && context.outer.length === 0 && manual.random.chance(0.5) ? lineText(manual, ROOM.name) : ''
    return environment(manual, context, name, title)
  },
  verbatim: (manual, context) => environment(manual, context, 'verbatim', '', '  @kept {as} <is>  \n\n\ttab--bed\n'),
  displayMath: (manual, context, name) => environment(manual, context, name, '', 'x^{2} + \\alpha\n  = y\n'),
  list(manual, context, name) {
    const { random } = manual
    const mark = random.pick(name === 'itemize' ? ['', '@bullet', '@minus{}', '@w{}', '+'] : ['', '', '9', 'a', 'C'])
    const inner = within(context, name)
    const item = () =>
      random.chance(0.5)
        ? `@item\n${afterLead(manual, inner)}`
        : `@item ${plainWords(manual, 1)} ${paragraph(manual, inner)}`
    return environment(manual, context, name, mark, items(manual, context, item))
  },
  table(manual, context, name) {
    const { random } = manual
    const term = (command) => `@${command} ${sortedText(manual)}\n`
    const more = () => random.several(0, random.below(3), () => interlude(manual, context) + term('itemx')).join('')
    const item = () => term('item') + more() + blocks(manual, within(context, name))
    const format = random.pick(['@asis', '@code', '@code', '@samp', '@var', '@emph', '@strong', '@kbd', '@r'])
    return environment(manual, context, name, format, items(manual, context, item))
  },
  multitable,
  definition(manual, context, name) {
    const { random } = manual
    const body = blocks(manual, within(context, name))
    if (name === 'defblock') return environment(manual, context, name, '', `@defline Macro boil pot\n${body}`)
    const more = random.several(0, random.below(3), () => `@${name}x ${definitionLine(manual, name)}\n`)
    return environment(manual, context, name, definitionLine(manual, name), more.join('') + body)
  },
  float,
  heading: (manual, _context, name) => `@${name} ${plainWords(manual, 1)} ${lineText(manual, ROOM.name)}\n`,
  line: (manual, _context, name) =>
    `@${name === 'exdent' ? name : 'center'} ${plainWords(manual, 1)} ${lineText(manual, ROOM.title)}\n`,
  space: ({ random }) => `@sp ${1 + random.below(2)}\n`,
  pagination: (_manual, _context, name) => (name === 'page' ? '@page\n' : '@need 800\n'),
  raw: (manual, context, name) => environment(manual, context, name, '', '<b>raw</b> text\n'),
  conditional(manual, context, name) {
    const subject = /set|clear/.test(name) ? 'product' : name.includes('command') ? 'code' : ''
    return environment(manual, context, name, subject)
  },
  indent: (manual, context, name) => `\n@${name}${manual.random.pick([' ', '\n'])}${paragraph(manual, context)}`,
}

/** A float does not nest, and in a display GNU treats it, and text that is not filled to both margins, as only half in it. */
function fits(name, { outer }) {
  const isInDisplay = outer.some((each) => COMMANDS.get(each).kind === 'display')
  if (name === 'float') return !isInDisplay && !outer.includes(name)
  return !/^(flush|ragged)/.test(name) || !isInDisplay
}

function block(manual, context) {
  const { random } = manual
  const kind = random.weighted(WEIGHTS)
  const name = kind === 'paragraph' ? undefined : random.pick(commandsOf(kind)).name
  if (name && context.outer.length < DEEPEST && fits(name, context)) return MAKERS[kind](manual, context, name)
  return paragraph(manual, context, context.outer.length > 0 ? 15 : 40)
}

/** `context.outer` names the blocks around these. */
export function blocks(manual, context = { outer: [] }, most = 2) {
  const { random } = manual
  const gap = () => interlude(manual, context) + (random.chance(0.5) ? `\n${interlude(manual, context)}` : '')
  const before = interlude(manual, context)
  return before + random.several(1, most, (position) => (position > 0 ? gap() : '') + block(manual, context)).join('')
}
