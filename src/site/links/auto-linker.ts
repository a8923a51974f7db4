/** Links `@code{name}` to the definition of the name. A missing link costs a reader little, so in doubt there is none. */
import type { Element } from 'hast'
import { type Content, link, textOf } from '../../backends/html/hast.ts'
import { isKind, meaningOf } from '../../backends/html/read-markup.ts'
import type { PageState } from '../../backends/html/state.ts'
import { nameOfTerm } from '../manual/definitions.ts'
import type { LinkRules, LinkTarget } from './link-rules.ts'
import { type NearbyWords, senseOf } from './senses.ts'

export function isCode(node: Content | undefined): node is Element {
  const meaning = node?.type === 'element' ? meaningOf(node) : undefined
  return meaning?.kind === 'font' && (meaning.name === 'code' || meaning.name === 'kbdAsCode')
}

/** A name in prose that is to become a link, unless the rest of the page gives it another meaning. */
interface Use {
  readonly name: string
  readonly siblings: Content[]
  readonly position: number
  readonly href: string
}

const LIST_SEPARATOR = /^(,\s+|,?\s+(and|or)\s+)$/
/** It is matched backwards from the end of a text, since a search from the start would try each letter. */
const LAST_WORDS = /(?<=(?:(\p{L}+)\s+)?(\p{L}+)\s+)/uy
const FIRST_WORDS = /^\s+(\p{L}+)(?:\s+(\p{L}+))?(?![-\p{L}])/u
/** Enough characters for two words. */
const REACH = 40

/** The text on one side of a name, or of the list of names that it is in: "the properties `a`, `b` and `c`". */
function textBeside(siblings: readonly Content[], position: number, step: number): string {
  for (let at = position + step; ; at += 2 * step) {
    const node = siblings[at]
    if (node?.type !== 'text') return ''
    if (!(node.value.length < 10 && LIST_SEPARATOR.test(node.value) && isCode(siblings[at + step]))) return node.value
  }
}

function wordsNear(siblings: readonly Content[], position: number): NearbyWords {
  const before = textBeside(siblings, position, -1).slice(-REACH).toLowerCase()
  LAST_WORDS.lastIndex = before.length
  const [, earlier = '', previous = ''] = LAST_WORDS.exec(before) ?? []
  const [, next = '', later = ''] =
    FIRST_WORDS.exec(textBeside(siblings, position, 1).slice(0, REACH).toLowerCase()) ?? []
  return { before: [previous, earlier], after: [next, later] }
}

/** Whether the next reference after a name, with no other name between, leads to some page. */
function isFollowedByReference(siblings: readonly Content[], position: number, page: string): boolean {
  for (let at = position + 1; at < siblings.length && !isCode(siblings[at]); at++) {
    const node = siblings[at]
    if (node?.type === 'element' && isKind(node, 'reference'))
      return String(node.properties.href).split('#')[0] === page
  }
  return false
}

/** It is told what one page holds, in order, and adds the links at the end. */
export class AutoLinker {
  private readonly targets = new Map<string, LinkTarget | undefined>()
  private readonly uses: Use[] = []
  /** The names that the page gives another meaning. */
  private readonly shadowed = new Set<string>()
  /** The names whose definitions we are inside. A link to one of them would lead back to the same place. */
  private described: readonly string[] = []

  constructor(
    private readonly state: PageState,
    private readonly rules: LinkRules,
  ) {}

  /** Runs `visit` for the contents of a table or a definition. The terms of a table explain their own names. */
  inList(list: Element, visit: () => void): void {
    const outer = this.described
    for (const term of isKind(list, 'terms') ? list.children : []) {
      if (term.type === 'element' && term.tagName === 'dt') this.shadowed.add(nameOfTerm(textOf(term.children)))
    }
    visit()
    this.described = outer
  }

  noteDefinition(name: string): void {
    this.described = [...this.described, name]
  }

  noteUse(siblings: Content[], position: number): void {
    const code = siblings[position]
    const name = code?.type === 'element' ? textOf(code.children) : ''
    const target = name && !this.described.includes(name) ? this.targetOf(name) : undefined
    if (!target) return
    const sense = senseOf(wordsNear(siblings, position), target)
    if (sense === 'other') this.shadowed.add(name)
    const { file } = target.address
    const hasEvidence = sense === 'same' || file === this.state.file || isFollowedByReference(siblings, position, file)
    if (hasEvidence || !target.isAmbiguous)
      this.uses.push({ name, siblings, position, href: this.state.href(target.address) })
  }

  addLinks(): void {
    for (const { name, siblings, position, href } of this.uses) {
      const code = siblings[position]
      if (code && !this.shadowed.has(name)) siblings[position] = link(href, [code], 'def-link')
    }
  }

  private targetOf(name: string): LinkTarget | undefined {
    if (!this.targets.has(name)) this.targets.set(name, this.state.context.ask(this.rules.targetOf, name))
    return this.targets.get(name)
  }
}
