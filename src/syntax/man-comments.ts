/**
 * Where the format `man` holds, only the lines between `@c man begin` and `@c man end` are parsed, even inside
 * `@ignore`. Those comments pay no heed to blocks or nodes, so the rest is passed over line by line, as a conditional
 * would be. Its flags, macros and includes still take effect.
 */
import { COMMANDS } from './commands.ts'
import { endConditional } from './conditionals.ts'
import { runDirective } from './directives.ts'
import { parseLine } from './inlines.ts'
import { END } from './input.ts'
import { MODES } from './modes.ts'
import { parseNeutralCommand } from './neutral-commands.ts'
import type { Parser } from './parser.ts'
import { perObject } from './per-object.ts'
import { readRawBlock } from './raw-block.ts'
import { peekCommand } from './scan.ts'
import type { SourceFile } from './source-file.ts'
import type { Inlines, ManPart, ManSource, ManTitle } from './tree.ts'

const MARK = /[ \t]+man[ \t]+(begin|end|title)\b[ \t]*/y
/** A section's name in capitals, and then the page, in a manual that has several. */
const SECTION_AND_PAGE = /^(.*?)(?:\s+(\S*[a-z]\S*))?$/
const HOLDS_MARKS = /^[ \t]*@(?:c(?:omment)?[ \t]+man[ \t]+(?:begin|end|title)|setfilename)\b/m
/** A file that names a page: by a title, or by a `@setfilename` that only man pages see. */
const NAMES_PAGE = /^@c man title\b|^@ignore\b.*\n(?:(?!@end ignore).*\n)*?@setfilename\b/m
const namesPage = perObject(({ text }: SourceFile) => NAMES_PAGE.test(text))
/** FFmpeg's manuals are laid out as man pages, and their comments mark only some of the chapters. */
const isLaidOutAsPage = (text: string): boolean =>
  /^@chapter (?:Synopsis|Description|See Also)\s*$/im.test(text) && NAMES_PAGE.test(text) && !/^@node\b/m.test(text)

const IN_ADDRESS = /(?<=\w)@[\w-]+\.[a-z]/y

/** These hold only flags and includes, and no text. */
const SETUP_SECTIONS = ['INCLUDE', 'NAME']
const DIRECTIVES: ReadonlySet<string> = new Set(['flag', 'macro', 'declaration', 'include'])
const SETTINGS = ['setfilename', 'settitle', 'documentencoding', 'documentlanguage']
const LISTS = ['itemize', 'enumerate', 'table', 'ftable', 'vtable', 'multitable']
/** An `@item` that comes before the part opens a list, or ends. */
const STARTS_WITH_ITEM = new RegExp(`(?:(?![ \\t]*@(?:${LISTS.join('|')}|end|c man)\\b).*\\n)*?[ \\t]*@itemx?\\b`, 'y')

/** A page has no nodes, and its sections are the comments'. So what would make either becomes a comment or a heading. */
const STAND_INS: Readonly<Record<string, string>> = {
  c: 'node top part',
  chapheading: 'chapter unnumbered appendix centerchap',
  heading: 'section unnumberedsec appendixsec appendixsection',
  subheading: 'subsection unnumberedsubsec appendixsubsec',
  subsubheading: 'subsubsection unnumberedsubsubsec appendixsubsubsec',
}

/** A block that began in the lines that were passed over. */
interface OuterBlock {
  readonly name: string
  readonly line: string
  /** It is `@ignore`, or a conditional for another format. Only the comments count in it. */
  readonly hides: boolean
}

interface Source extends ManSource {
  fileName: string | undefined
  title: Inlines | undefined
  readonly titles: ManTitle[]
}

export class ManReader {
  private readonly outer: OuterBlock[] = []
  private readonly sources = new Map<string, Source>()
  private readonly isWhole: boolean
  /** The page and section that text last went to. */
  private current = ''
  private inSetup = false
  /** The `@ignore` at whose end a part goes on. */
  private interruption: OuterBlock | undefined

  constructor(private readonly parser: Parser) {
    this.isWhole = isLaidOutAsPage(parser.input.text)
  }

  private get isHidden(): boolean {
    return this.outer.some(({ hides }) => hides)
  }

  start(): void {
    const { parser } = this
    const { environment, input } = parser
    parser.reusable = false
    parser.trivia ??= []
    environment.setFlag('man', '')
    for (const [target, names] of Object.entries(STAND_INS))
      for (const name of names.split(' ')) environment.define(name, { kind: 'alias', target })
    if (this.isWhole) this.mark({ section: '', page: undefined, source: this.source() }, input.at)
    else this.passOver()
  }

  /** After `@c`: acts on the comment if it is one of ours, and returns whether it was. */
  readComment(at: number): boolean {
    const verb = this.parser.input.match(MARK)?.[1]
    if (verb && !this.readMark(verb, at, true)) this.passOver()
    return verb !== undefined
  }

  /** No other format reads a hidden part, so its author may have left an `@` single. Reads it as text if so. */
  readAtSign(name: string): boolean {
    const { input, environment } = this.parser
    if (!this.isHidden) return false
    IN_ADDRESS.lastIndex = input.pos
    if (!IN_ADDRESS.test(input.text) && (COMMANDS.has(name) || environment.command(name))) return false
    const { at } = input
    input.pos++
    input.expand('@@', name, at, false)
    return true
  }

  /** After the line of an `@ignore` in a part: reads the block if it has something for man pages. */
  readIgnored(): boolean {
    if (!this.holdsMarks('ignore')) return false
    this.interruption = { name: 'ignore', line: '', hides: true }
    this.outer.push(this.interruption)
    this.passOver()
    return true
  }

  /** Takes the `@end` of a block that began outside the parts, and returns whether there was one. */
  endOuter(name: string): boolean {
    const position = this.outer.findLastIndex((block) => block.name === name)
    if (position >= 0) this.outer.splice(position, 1)
    return position >= 0
  }

  /** Returns whether the lines that follow belong to a part. */
  private readMark(verb: string, at: number, inPart: boolean): boolean {
    const { input, environment } = this.parser
    if (verb === 'title') {
      const key = input.match(/\S*[ \t]*/y)?.[0].trim() ?? ''
      // The word may be a flag, whose value is the program's name.
      const name = environment.flag(key)?.replace(/^1$/, '') || key
      this.source().titles.push({ key, name, description: parseLine(this.parser) })
      return inPart
    }
    const line = input.readLine().trim()
    if (this.isWhole) return inPart
    const [, section = '', page] = SECTION_AND_PAGE.exec(line) ?? []
    this.interruption = undefined
    this.inSetup = verb === 'begin' && SETUP_SECTIONS.includes(section)
    if (verb === 'end' || this.inSetup || !section) return false
    this.begin({ section, page, source: this.source() }, line, at)
    return true
  }

  private begin(part: ManPart, line: string, at: number): void {
    const { input, open } = this.parser
    const key = `${part.source.path} ${line}`
    if (key !== this.current) {
      // Another section ends the paragraph and the blocks of the last one. The comment is then read again.
      const names = open.filter(({ braced }) => !braced).map(({ command }) => command.name)
      this.outer.push(...names.map((name) => ({ name, line: reopening(name), hides: false })))
      const ends = names.toReversed().map((name) => `@end ${name}\n`)
      this.current = key
      input.expand(`\n${ends.join('')}@c man begin ${line}\n`, 'c', at, true)
      return
    }
    if (input.inExpansion) this.mark(part, at)
    input.peek()
    STARTS_WITH_ITEM.lastIndex = input.pos
    const list = this.outer.findLast(({ name }) => LISTS.includes(name))
    if (!list || open.some(({ command }) => LISTS.includes(command.name)) || !STARTS_WITH_ITEM.test(input.text)) return
    this.outer.splice(this.outer.indexOf(list), 1)
    input.expand(`${list.line}\n`, 'c', at, true)
  }

  private mark(man: ManPart, at: number): void {
    this.parser.trivia?.push({ type: 'comment', at, name: 'c', value: ` man begin ${man.section}`, trails: false, man })
  }

  /** The innermost of the files being read that names a page, or else the top file. */
  private source(): Source {
    let { file } = this.parser.input.spans.at(-1) ?? this.parser.input.spans[0]
    while (file.includedFrom && !namesPage(file.source)) file = file.includedFrom.file
    const { path } = file.source
    const isTop = !file.includedFrom
    const source = this.sources.get(path) ?? { path, isTop, fileName: undefined, title: undefined, titles: [] }
    this.sources.set(path, source)
    return source
  }

  private holdsMarks(name: string): boolean {
    const { text, pos } = this.parser.input
    const end = new RegExp(`^[ \\t]*@end[ \\t]+${name}\\b`, 'gm')
    end.lastIndex = pos
    return HOLDS_MARKS.test(text.slice(pos, end.exec(text)?.index))
  }

  /** Reads on to where the parser is to take over. */
  private passOver(): void {
    const { input } = this.parser
    while (input.peek() !== END) {
      input.readSpaces()
      const { at, pos } = input
      const name = input.match(/@([a-z]+)(?![\w-])/y)?.[1] ?? ''
      const verb = name === 'c' || name === 'comment' ? input.match(MARK)?.[1] : undefined
      if (name === 'bye') return void input.expand('@bye', name, at, true)
      if (verb) {
        if (this.readMark(verb, at, false)) return
      } else if (name === 'end') {
        if (this.readEnd(at)) return
      } else if (this.takesEffect(name)) {
        input.pos = pos
        input.markLineStart(true)
        this.run()
      } else this.passLine(name, at)
    }
  }

  /** Returns whether the parser is to take over. */
  private readEnd(at: number): boolean {
    const { parser, interruption } = this
    const name = /[\w-]+/.exec(parser.input.readLine())?.[0] ?? ''
    if (this.endOuter(name)) {
      if (!interruption || this.outer.includes(interruption)) return false
      this.interruption = undefined
      return true
    }
    if (COMMANDS.get(name)?.kind === 'conditional') endConditional(parser, name, at)
    else if (LISTS.includes(name) && parser.open.some(({ command }) => command.name === name)) {
      parser.input.expand(`@end ${name}\n@c man end\n`, 'c', at, true)
      return true
    }
    return false
  }

  private takesEffect(name: string): boolean {
    const { environment, input, files } = this.parser
    const kind = COMMANDS.get(name)?.kind ?? ''
    if (kind === 'conditional') {
      const isNegated = name.startsWith('ifnot')
      return /^if(set|clear|command)/.test(name) || environment.isFormat(name.slice(isNegated ? 5 : 2)) !== isNegated
    }
    if (!this.inSetup && this.isHidden) return false
    if (kind !== 'include') return DIRECTIVES.has(kind) || SETTINGS.includes(name)
    // A file that a page has drawn on is often included again, as a chapter.
    const file = input.text.slice(input.pos, input.text.indexOf('\n', input.pos)).trim()
    return !input.hasIncluded(files.find(file, environment.variable('encoding'))?.path ?? '')
  }

  private run(): void {
    const { parser } = this
    const command = peekCommand(parser)
    if (command?.role === 'directive') runDirective(parser, command)
    else if (command?.role === 'neutral') parseNeutralCommand(parser, command, MODES.filled.open)
    else parser.input.readLine()
  }

  private passLine(name: string, at: number): void {
    const { parser } = this
    if (name === 'settitle') {
      this.source().title = parseLine(parser)
      return
    }
    const rest = parser.input.readLine()
    const kind = COMMANDS.get(name)?.kind
    const hides = kind === 'ignore' || kind === 'conditional'
    if (name === 'setfilename') this.source().fileName = rest.trim()
    else if (hides ? this.holdsMarks(name) : LISTS.includes(name))
      this.outer.push({ name, line: `@${name}${rest}`, hides })
    else if (hides || name === 'verbatim' || kind === 'raw' || kind === 'macro') readRawBlock(parser, name, at, [name])
  }
}

/** A line that opens a list again, in another section. */
function reopening(name: string): string {
  if (name === 'multitable') return '@multitable @columnfractions .25 .25 .25 .25'
  return name.endsWith('table') ? `@${name} @asis` : `@${name}`
}
