import { COMMANDS } from './commands.ts'
import type { Parser } from './parser.ts'
import { ROOM } from './placement.ts'
import type { Blank, Style } from './tree.ts'

const PLAIN_STYLE = /@(?:code|var|samp|kbd|key|file|emph|r|command|option|env)\{[^@{}\n\x7f]+\}/y

/**
 * One element for every `@code{nil}` of a manual, and likewise for each other plain word in a common style, and for
 * all empty lines. These are a quarter of a tree otherwise. Such an element has no position, so this is only for a run
 * that just converts.
 */
export class SharedElements {
  readonly blank: Blank = { type: 'blank', at: 0 }
  private readonly styles = new Map<string, Style>()

  /** At an `@`: reads a style, if one is next and there is nothing to say about it. */
  takeStyle({ input, environment, enclosing, transcript, pendingEnd }: Parser): Style | undefined {
    if (environment.shadowed || transcript || pendingEnd || (enclosing && enclosing.holds < ROOM.name)) return undefined
    const { text, pos } = input
    PLAIN_STYLE.lastIndex = pos
    if (!PLAIN_STYLE.test(text)) return undefined
    const typed = text.slice(pos, PLAIN_STYLE.lastIndex)
    const style = this.styles.get(typed) ?? this.addStyle(typed)
    if (style) input.pos = PLAIN_STYLE.lastIndex
    return style
  }

  private addStyle(typed: string): Style | undefined {
    const brace = typed.indexOf('{')
    const command = COMMANDS.get(typed.slice(1, brace))
    if (command?.kind !== 'style') return undefined
    const text = { type: 'text', at: 0, value: typed.slice(brace + 1, -1) } as const
    const style: Style = { type: 'style', at: 0, name: command.name, children: [text] }
    this.styles.set(typed, style)
    return style
  }
}
