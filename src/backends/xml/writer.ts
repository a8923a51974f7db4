import type { Block, DefinitionLine, Inline, Inlines, MenuEntry } from '../../syntax/tree.ts'
import type { RenderContext } from '../backend.ts'
import { tag } from './markup.ts'

export type Writable = Block | Inline | DefinitionLine | MenuEntry
type WritableOf = { [Element in Writable as Element['type']]: Element }

export type Handlers<Types extends Writable['type'] = Writable['type']> = {
  readonly [Type in Types]: (element: WritableOf[Type], writer: Writer) => string
}

/** In `code`, quotes and dashes stay as typed. In `raw`, markup does too. */
export type Manner = 'prose' | 'code' | 'raw'

/** Turns elements into XML, in one manner. */
export class Writer {
  constructor(
    readonly context: RenderContext,
    private readonly handlers: Handlers,
    readonly manner: Manner = 'prose',
    /** It is inside a paragraph, or other running text. */
    readonly inText = false,
  ) {}

  in(manner: Manner): Writer {
    return this.manner === 'raw' ? this : new Writer(this.context, this.handlers, manner, this.inText)
  }

  /** For the text of a paragraph, or with `false` for the blocks that a footnote holds. */
  running(inText = true): Writer {
    return new Writer(this.context, this.handlers, this.manner, inText)
  }

  all(elements: readonly Writable[]): string {
    let xml = ''
    for (const element of elements) xml += this.one(element.type, element)
    return xml
  }

  /** Puts elements in a holder, if there are any. A comment on the line before them stays outside. */
  held(name: string, elements: readonly Writable[]): string {
    const [first] = elements
    const start = first?.type === 'comment' && first.trails ? 1 : 0
    const comment = this.all(elements.slice(0, start))
    return elements.length > start ? comment + tag(name, this.all(elements.slice(start))) : comment
  }

  /** An argument, without the white space around it. */
  argument(elements: Inlines | undefined): string {
    return elements ? this.all(elements).replace(/^[ \t-\r]+|(?<![ \t-\r])[ \t-\r]+$/g, '') : ''
  }

  private one<Type extends Writable['type']>(type: Type, element: WritableOf[Type]): string {
    return this.handlers[type](element, this)
  }
}
