/**
 * What a build drops from the source, and Texinfo XML shows. It is noted only where the format `xml` holds: on each
 * element as `typed`, and as an empty raw block where a command leaves no element.
 */
import { COMMANDS, type Command } from './commands.ts'
import { type Block, type Inline, type Inlines, NOTHING, type Raw, type Typed } from './tree.ts'

type Draft = { -readonly [Key in keyof Typed]: Typed[Key] } & { arguments: Inlines[] }

/** These only steer the reading, and are gone even from XML. */
const UNRECORDED: ReadonlySet<Command['kind']> = new Set(['conditional', 'include', 'value', 'end', 'item'])

// The names of what is kept though it is no command.
export const PREAMBLE = '(preamble)'
export const SPACES = '(spaces)'
export const GROUP = '(group)'

export function remnant(typed: Typed, at: number): Raw {
  return { type: 'raw', at, format: 'xml', children: NOTHING, typed }
}

/** Whether an element only stands for something that a build drops. */
export function isRemnant(element: Block | Inline): element is Raw & { typed: Typed } {
  return element.type === 'raw' && element.children === NOTHING && element.typed !== undefined
}

export const isComment = ({ typed }: Block): boolean => typed?.name === 'c' || typed?.name === 'comment'

/** Text that was in braces, as one element that changes nothing of its look. */
export function bracedGroup(children: Inlines, at: number): Inline {
  return { type: 'style', at, name: 'asis', children, typed: { name: GROUP, arguments: NOTHING } }
}

export class Transcript {
  /** The commands being read, the innermost last. */
  private readonly drafts: Draft[] = []
  /** Remnants that wait for a place in the tree. */
  private readonly waiting: Raw[] = []

  begin(name: string): void {
    this.drafts.push({ name, arguments: [] })
  }

  finish(): Typed | undefined {
    return this.drafts.pop()
  }

  /** Ends the command that made `element`. If it made none, it leaves a remnant. */
  end(command: Command, at: number, element: Block | Inline | undefined): void {
    const typed = this.finish()
    if (element) Object.assign(element, { typed })
    else if (typed && !UNRECORDED.has(command.kind)) this.waiting.push(remnant(typed, at))
  }

  /** Whether a page heading or footing is being read. Other formats skip its line. */
  get inPageHeading(): boolean {
    return this.drafts.some(({ name }) => COMMANDS.get(name)?.kind === 'printOnly')
  }

  addArguments(values: readonly Inlines[]): void {
    this.drafts.at(-1)?.arguments.push(...values)
  }

  note(details: Omit<Typed, 'name' | 'arguments'>): void {
    Object.assign(this.drafts.at(-1) ?? {}, details)
  }

  /** Keeps source that is no command. */
  keep(name: string, line: string, at: number): void {
    this.waiting.push(remnant({ name, arguments: NOTHING, line }, at))
  }

  keepTrailingComment(name: string, line: string, at: number): void {
    this.waiting.push(remnant({ name, arguments: NOTHING, line, trails: true }, at))
  }

  flush(into: { push(element: Raw): unknown }): void {
    for (const element of this.waiting.splice(0)) into.push(element)
  }
}
