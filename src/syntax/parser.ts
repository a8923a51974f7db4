import type { Code } from '../diagnostics/codes.ts'
import type { Command, NameOf } from './commands.ts'
import type { Environment } from './environment.ts'
import type { FileFinder, Input } from './input.ts'
import type { Insert, Problem } from './stretch.ts'
import type { Blocks, Inlines, Landmark } from './tree.ts'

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
export const LIMITS = { nesting: 300, expansionDepth: 1000, expandedCharacters: 20_000_000, problems: 10_000 }

/** The state of the parsing of one stretch. */
export class Parser {
  readonly landmarks: Landmark[] = []
  readonly problems: Problem[] = []
  readonly inserts: Insert[] = []
  readonly open: OpenBlock[] = []
  /** An `@end` that has been read: all that is open inside its block must close. */
  pendingEnd: string | undefined
  /** An `@indent` or `@noindent` that waits for its paragraph. */
  pendingIndent: NameOf<'indent'> | undefined
  /** Where the name of the command last peeked at ends, in the current text. */
  commandEnd = 0
  braceDepth = 0
  expandedCharacters = 0
  /** A limit was passed, so nothing more is expanded or reported. */
  overwhelmed = false

  constructor(
    readonly input: Input,
    readonly environment: Environment,
    readonly findFile: FileFinder,
  ) {}

  get flow(): Flow {
    return this.open.at(-1)?.flow ?? 'filled'
  }

  report(code: Code, message: string, at: number, hint?: string): void {
    if (this.overwhelmed) return
    const macros = [...new Set(this.input.calls())].filter((name) => !name.startsWith('value{'))
    this.problems.push({ code, message, at, hint, macros })
    if (this.problems.length === LIMITS.problems) this.exceed('there are too many mistakes to list', at)
  }

  exceed(message: string, at: number): void {
    this.report('limit-exceeded', message, at)
    this.overwhelmed = true
  }

  /** Lists an element among the stretch's landmarks. */
  landmark<Type extends Landmark>(element: Type): Type {
    this.landmarks.push(element)
    return element
  }

  /** Whether one more block or brace may be opened. */
  mayNest(at: number): boolean {
    if (this.open.length + this.braceDepth < LIMITS.nesting) return true
    this.exceed(`commands are nested more than ${LIMITS.nesting} deep`, at)
    return false
  }
}
