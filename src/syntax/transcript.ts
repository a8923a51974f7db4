/**
 * Texinfo XML shows each command as it was typed. That is noted only where the format `xml` holds: on each element as
 * `typed`, and as a `directive` element where a command leaves no other.
 */
import { COMMANDS, type Command } from './commands.ts'
import { type Block, type Directive, type Inline, type Inlines, NOTHING, type Trivia, type Typed } from './tree.ts'

type Draft = { -readonly [Key in keyof Typed]: Typed[Key] } & { arguments: Inlines[] }

/** A comment is an element of its own. The others only steer the reading, and are gone even from XML. */
const UNRECORDED: ReadonlySet<Command['kind']> = new Set(['comment', 'conditional', 'include', 'value', 'end', 'item'])

export const directive = (typed: Typed, at: number): Directive => ({ type: 'directive', at, typed })

/** Text that was in braces, as one element that changes nothing of its look. */
export function bracedGroup(children: Inlines, at: number): Inline {
  return { type: 'style', at, name: 'asis', children, typed: { name: '(group)', arguments: NOTHING } }
}

export class Transcript {
  /** The commands being read, the innermost last. */
  private readonly drafts: Draft[] = []

  constructor(private readonly trivia: Trivia[]) {}

  begin(name: string): void {
    this.drafts.push({ name, arguments: [] })
  }

  finish(): Typed | undefined {
    return this.drafts.pop()
  }

  /** Ends the command that made `element`. If it made none, it leaves a directive. */
  end(command: Command, at: number, element: Block | Inline | undefined): void {
    const typed = this.finish()
    if (element) Object.assign(element, { typed })
    else if (typed && !UNRECORDED.has(command.kind)) this.trivia.push(directive(typed, at))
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

  keepSkipped(value: string, at: number, isHeader = false): void {
    this.trivia.push({ type: 'skipped', at, value, isHeader })
  }
}
