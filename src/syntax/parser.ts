import { type Code, SEVERITIES } from '../diagnostics/codes.ts'
import type { Command, NameOf } from './commands.ts'
import type { Environment } from './environment.ts'
import { inPrintBranch, type PlannedBranch } from './fallbacks/fallbacks.ts'
import type { FileFinder, Input } from './input.ts'
import type { ManReader } from './man-comments.ts'
import type { Policy } from './policy.ts'
import type { SharedElements } from './shared-elements.ts'
import type { ChosenBranch, Insert, Probe, Problem } from './stretch.ts'
import type { Transcript } from './transcript.ts'
import type { Blocks, Inlines, Landmark, Trivia } from './tree.ts'

/** How running text is read. In `math` and `raw`, braces need no command. */
export type Flow = 'filled' | 'preformatted' | 'math' | 'raw'

/** A block command that waits for its `@end`, or a command such as `@footnote` that waits for its brace. */
export interface OpenBlock {
  readonly command: Command
  readonly at: number
  readonly flow: Flow
  readonly braced?: boolean
  /** Gathered from inside the block. */
  readonly authors?: Inlines[]
  readonly captions?: Map<NameOf<'caption'>, Blocks>
}

/** Far above any real manual, and low enough to keep a hostile one off the end of the stack and of memory. */
export const LIMITS = { nesting: 300, includeDepth: 100, expansionDepth: 1000, expansion: 8_000_000, errors: 1000 }

/** How much has been used of the limits that hold for a whole manual. */
export interface Usage {
  /** Characters that are not in the source as they stand: from macros, flags and whatever repeats text. */
  expansion: number
  errors: number
}

/** The files that a manual may name. */
export interface Files {
  readonly find: FileFinder
  exists(name: string): boolean
  /** Why a file may not be read. */
  refusal(name: string): string | undefined
}

/** The state of the parsing of one stretch. */
export class Parser {
  readonly landmarks: Landmark[] = []
  readonly problems: Problem[] = []
  readonly inserts: Insert[] = []
  readonly open: OpenBlock[] = []
  /** The files that were looked for without being read, and whether each was there. */
  readonly probes: Probe[] = []
  readonly planned: PlannedBranch[] = []
  readonly chosen: ChosenBranch[] = []
  /** How many `@math` commands are being read. */
  mathDepth = 0
  /** An `@end` that has been read: all that is open inside its block must close. */
  pendingEnd: string | undefined
  /** Where the last `@end` stood. */
  endAt = 0
  /** The command with the narrowest room among those whose argument is being read. */
  enclosing: Command | undefined
  /** Closing braces that are to come and belong to a mistake that has been reported. */
  excusedBraces = 0
  /** Likewise the names of blocks whose `@end` is to come. */
  readonly excusedEnds = new Set<string>()
  /** The parse depends on more than the stretch records. */
  reusable = true
  /** An `@indent` or `@noindent` that waits for its paragraph. */
  pendingIndent: NameOf<'indent'> | undefined
  /** Where the name of the command last peeked at ends, in the current text. */
  commandEnd = 0
  /** How many arguments, in braces or on a line, are being read. */
  argumentDepth = 0
  /** A limit was passed, so nothing more is read or reported. */
  isOverLimit = false
  /** Notes the source as typed, for the one format that shows it. */
  transcript: Transcript | undefined
  /** Comments and the like that wait for a place in the tree. Undefined where they are dropped. */
  trivia: Trivia[] | undefined
  /** Passes over all but the parts of man pages, for the one format that is made of those. */
  man: ManReader | undefined

  constructor(
    readonly input: Input,
    readonly environment: Environment,
    readonly files: Files,
    readonly usage: Usage,
    readonly policy: Policy,
    readonly shared?: SharedElements,
  ) {}

  get flow(): Flow {
    return this.open.at(-1)?.flow ?? 'filled'
  }

  /** The region, such as `@copying`, that is being read. */
  get region(): string | undefined {
    return this.open.find(({ command }) => command.kind === 'region')?.command.name
  }

  /** The place of a message: the mistake's cause, or else where GNU Texinfo notices it. */
  blame(cause: number, noticed = this.input.at): number {
    return this.policy.reportsCauses ? cause : noticed
  }

  /** `hintAt` is a place that the hint points at. */
  report(code: Code, message: string, at: number, hint?: string, hintAt?: number, subject?: string): void {
    if (this.isOverLimit) return
    // What GNU Texinfo would warn of in a branch for print is nothing to TeX, for which the branch was written.
    if (SEVERITIES[code] === 'warning' && code !== 'left-out' && inPrintBranch(this)) return
    const macros = [...new Set(this.input.calls())].filter((name) => !name.startsWith('value{'))
    this.problems.push({ code, message, at, hint, hintAt, macros, subject })
    if (SEVERITIES[code] === 'error' && ++this.usage.errors === LIMITS.errors) {
      this.exceed(`there are ${LIMITS.errors} errors, so the rest of the manual is not read`, at)
    }
  }

  /** Gives a warning that GNU Texinfo gives, about something that does no harm. */
  reportHarmless(code: Code, message: string, at: number, hint?: string): void {
    if (this.policy.warnsOfHarmless) this.report(code, message, at, hint)
  }

  exceed(message: string, at: number): void {
    this.giveUp('limit-exceeded', message, at)
  }

  giveUp(code: Code, message: string, at: number, hint?: string): void {
    this.report(code, message, at, hint)
    this.isOverLimit = true
    this.reusable = false
    this.input.abandon()
  }

  probe(name: string): boolean {
    const exists = this.files.exists(name)
    this.probes.push({ name, exists })
    return exists
  }

  /** Counts characters against the limit of expansion. */
  spend(characters: number, at: number): void {
    this.usage.expansion += characters
    if (this.usage.expansion <= LIMITS.expansion) return
    this.exceed(`macros and repeated text add more than ${LIMITS.expansion} characters to the manual`, at)
  }

  /** Where the text that was just read ends, unless the run only converts. */
  get end(): number | undefined {
    return this.shared ? undefined : this.input.end
  }

  /** Records the end of an element that was just read, unless it has one. */
  ended<Type extends { readonly at: number; readonly end?: number }>(element: Type): Type {
    if (this.shared || element.end !== undefined) return element
    return Object.assign(element, { end: Math.max(element.at, this.input.endBeforeSpace) })
  }

  /** Records the end of an element that has no closing mark: it ends with the last of its parts, or else at `least`. */
  endedWith<const Type extends object>(
    parts: readonly { readonly end?: number }[],
    element: Type,
    least?: number,
  ): Type {
    if (this.shared) return element
    const end = parts.findLast((part) => part.end !== undefined)?.end ?? least
    return end === undefined ? element : Object.assign(element, { end })
  }

  keepComment(name: NameOf<'comment'>, value: string, at: number, trails: boolean): void {
    this.trivia?.push(this.ended({ type: 'comment', at, name, value, trails }))
  }

  placeTrivia(into: { push(element: Trivia): unknown }): void {
    if (this.trivia) for (const element of this.trivia.splice(0)) into.push(element)
  }

  /** Lists an element among the stretch's landmarks. */
  landmark<Type extends Landmark>(element: Type): Type {
    this.landmarks.push(element)
    return element
  }

  /** Whether one more block or brace may be opened. */
  mayNest(at: number): boolean {
    if (this.open.length + this.argumentDepth < LIMITS.nesting) return true
    this.exceed(`commands are nested more than ${LIMITS.nesting} deep`, at)
    return false
  }
}
