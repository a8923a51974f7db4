import type { Problem } from '../../syntax/stretch.ts'

/** From the offset `at` on, the Texinfo stands for the Markdown at `offset`. */
export interface Mapping {
  readonly at: number
  readonly offset: number
}

/** Text as Texinfo that shows exactly that text, in code. */
export const escapeCode = (text: string): string =>
  text
    .replace(/[\0-\x08\x0b-\x1f\x7f]/g, '\ufffd')
    .replace(/[@{}]/g, '@$&')
    // A line such as `# 1 "file"` would be a `#line` directive.
    .replace(/^([ \t]*)#(?=\s*(line)? \d)/gm, '$1@hashchar{}')

/** The same for an argument, which a comma would end. */
export const escapeArgument = (text: string): string => escapeCode(text).replaceAll(',', '@comma{}')

/** In prose, Texinfo would make a dash of `--`, and a quotation mark of two quotes or of one backquote. */
export const withoutLigatures = (source: string): string =>
  source.replace(/([-'])(?=\1)/g, '$1@asis{}').replaceAll('`', '@U{0060}')

export const escapeProse = (text: string): string => withoutLigatures(escapeCode(text))

/** The Texinfo that is made of a Markdown file, with a map back to that file. */
export class GeneratedSource {
  text = ''
  readonly mappings: Mapping[] = [{ at: 0, offset: 0 }]
  /** Their offsets are in the Markdown. */
  readonly problems: Problem[] = []
  /** How many line ends the text ends with. Looking at the text itself would copy it each time. */
  private lineEnds = 2
  /** White space is held back until a word follows, so that no line starts or ends with any. */
  private space = ''

  get atLineStart(): boolean {
    return this.lineEnds > 0
  }

  /** `offset` is that of the Markdown which it stands for. */
  write(source: string, offset?: number): void {
    if (!source) return
    this.text += this.atLineStart ? '' : this.space
    this.space = ''
    const last = this.mappings.at(-1)
    const at = this.text.length
    if (offset !== undefined && last && offset - at !== last.offset - last.at) this.mappings.push({ at, offset })
    this.text += source
    const ends = /\n{0,2}$/.exec(source)?.[0].length ?? 0
    this.lineEnds = ends === source.length ? this.lineEnds + ends : ends
  }

  addSpace(space: ' ' | '\n'): void {
    if (this.space !== '\n') this.space = space
  }

  /** Writes a closing brace before any white space that is held back. */
  closeBrace(): void {
    const { space } = this
    this.space = ''
    this.write('}')
    this.space = space
  }

  endLine(): void {
    this.space = ''
    if (!this.atLineStart) this.write('\n')
  }

  line(source: string, offset?: number): void {
    this.endLine()
    this.write(`${source}\n`, offset)
  }

  blankLine(): void {
    this.endLine()
    if (this.lineEnds < 2) this.write('\n')
  }
}
