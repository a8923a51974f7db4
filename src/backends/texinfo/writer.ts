/** How the text around an element is read: filled into paragraphs, with its lines kept, or as a command's line. */
export type Flow = 'filled' | 'kept' | 'line'

export interface Context {
  readonly flow: Flow
  /** The text is directly in an argument that a comma would end. */
  readonly escapesCommas?: boolean
  /** In math and in raw blocks, braces that pair up stand for themselves. */
  readonly keepsBraces?: boolean
}

export const escapeText = (text: string): string => text.replace(/[@{}]/g, '@$&')

/** Collects Texinfo source, and knows where on a line it is. */
export class Writer {
  private readonly pieces: string[] = []
  /** Whether the current line has only white space so far. */
  lineIsBlank = true
  atLineStart = true
  afterBlankLine = true
  /** The flags that the source has set so far. */
  private readonly flags = new Set<string>()

  /** The name of the command for each pair of marks, which `@definfoenclose` must declare. */
  readonly enclosures = new Map<string, string>()

  /** `imageName` gives the name under which an image's files lie beside the output. */
  constructor(readonly imageName: (file: string) => string) {}

  get source(): string {
    return this.pieces.join('')
  }

  get afterSpace(): boolean {
    return this.pieces.at(-1)?.endsWith(' ') ?? false
  }

  write(source: string): void {
    if (!source) return
    this.pieces.push(source)
    const lineStart = source.lastIndexOf('\n') + 1
    this.afterBlankLine = (source === '\n' && this.atLineStart) || source.endsWith('\n\n')
    this.atLineStart = lineStart === source.length
    this.lineIsBlank = (lineStart > 0 || this.lineIsBlank) && /^[ \t]*$/.test(source.slice(lineStart))
  }

  endLine(): void {
    if (!this.atLineStart) this.write('\n')
  }

  /** Starts a command that must be the first on its line. */
  begin(name: string): void {
    if (!this.lineIsBlank) this.write('\n')
    this.write(`@${name}`)
  }

  /** Writes a whole line for a command whose argument is plain text. */
  command(name: string, argument = ''): void {
    this.begin(name)
    this.write(argument ? ` ${escapeText(argument)}\n` : '\n')
  }

  enclosureName(before: string, after: string): string {
    const marks = `${before},${after}`
    const name = this.enclosures.get(marks) ?? `enclose${this.enclosures.size + 1}`
    this.enclosures.set(marks, name)
    return name
  }

  /** Sets or clears one of the flags that change how later commands are read. */
  setFlag(name: string, isSet: boolean): void {
    if (this.flags.has(name) === isSet) return
    if (isSet) this.flags.add(name)
    else this.flags.delete(name)
    this.command(isSet ? 'set' : 'clear', name)
  }
}
