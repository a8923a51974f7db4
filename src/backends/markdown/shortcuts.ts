/** Handlers that spare remark's serializer most of its work. The result is the same, as a property test checks. */
import type { Heading, ListItem, Nodes } from 'mdast'
import { defaultHandlers, type Handle, type Options, type State, type Tracker } from 'mdast-util-to-markdown'
import { plainCode, plainPhrasing, plainText } from './plain-phrasing.ts'

const START = { now: { line: 1, column: 1 }, lineShift: 0 }
/** remark counts the lines and columns of all that it writes, again at each depth, though only plugins use them. */
const UNTRACKED: Tracker = { current: () => START, shift() {}, move: (value) => value ?? '' }

/** Has the serializer try only those of its fifty patterns whose character is in the text. */
function narrowEscapes(state: State): void {
  const { safe, unsafe } = state
  state.safe = (value, config) => {
    const all = `${config.before}${value}${config.after}`
    state.unsafe = unsafe.filter(({ character }) => all.includes(character))
    const escaped = safe.call(state, value, config)
    state.unsafe = unsafe
    return escaped
  }
}

const root: Handle = (node, parent, state, info) => {
  state.createTracker = () => UNTRACKED
  narrowEscapes(state)
  return defaultHandlers.root(node, parent, state, info)
}

/** An item of a list with bullets, indented by four. */
const listItem: Handle = (node: ListItem, parent, state, info) => {
  if (parent?.type !== 'list' || parent.ordered) return defaultHandlers.listItem(node, parent, state, info)
  const exit = state.enter('listItem')
  const content = state.containerFlow(node, START).replace(/[\n\r](?=[^\n\r])/g, '$&    ')
  exit()
  return `${state.bulletCurrent}${/^[^\n\r]/.test(content) ? '   ' : ''}${content}`
}

const paragraph: Handle = (node, parent, state, info) =>
  plainPhrasing(node.children, info.before.slice(-1), info.after.charAt(0)) ??
  defaultHandlers.paragraph(node, parent, state, info)

const heading: Handle = (node: Heading, parent, state, info) => {
  const title = plainPhrasing(node.children, ' ', '\n')
  if (!title || /^\s|\n/.test(title)) return defaultHandlers.heading(node, parent, state, info)
  return `${'#'.repeat(node.depth)} ${title}`
}

/** `text` is the handler for text that needs escapes. */
export function shortcuts(text: Handle): NonNullable<Options['handlers']> {
  const written = new Map<Nodes, string>()
  const once =
    (handle: Handle): Handle =>
    (node, parent, state, info) => {
      const markdown = written.get(node) ?? handle(node, parent, state, info)
      written.set(node, markdown)
      return markdown
    }
  return {
    root,
    listItem,
    heading,
    paragraph: once(paragraph),
    code: once(defaultHandlers.code),
    text: (node, parent, state, info) =>
      plainText(node.value, info.before.slice(-1), info.after.charAt(0)) ?? text(node, parent, state, info),
    // `spellOutCode` has dealt with the one character that differs in a table.
    inlineCode: Object.assign<Handle, { peek: Handle }>(
      (node, parent, state) => plainCode(node.value) ?? defaultHandlers.inlineCode(node, parent, state),
      { peek: () => '`' },
    ),
  }
}
