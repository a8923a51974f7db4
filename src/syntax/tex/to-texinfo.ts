/** Turns a `@tex` block into Texinfo: its formulas, and the words around them. */
import { type TexContext, TexExpander } from './expander.ts'
import { environment, formulaUpTo, toFormula } from './formula.ts'
import { isCommand, type TexScanner, withoutComments } from './scanner.ts'

export interface Conversion {
  readonly texinfo: string
  /** All of the block was understood. */
  readonly isComplete: boolean
  /** It has something for readers, and does more than lay out the page. */
  readonly hasContent: boolean
}

const table = (entries: Record<string, string>): ReadonlyMap<string, string> => new Map(Object.entries(entries))

const SPELLINGS = table({
  ...Object.fromEntries([...'$%&#_'].map((character) => [character, character])),
  ...Object.fromEntries([...' \n,:;'].map((character) => [character, ' '])),
  '{': '@{',
  '}': '@}',
  '@': '@@',
  '\\': '@*',
  '*': '@*',
  '-': '',
  '/': '',
  '!': '',
  quad: ' ',
  qquad: ' ',
  enspace: ' ',
  thinspace: ' ',
  ldots: '@dots{}',
  par: '\n\n',
  page: '',
  noindent: '',
})

const SWITCHES = table({ rm: 'r', it: 'i', sl: 'slanted', bf: 'b', tt: 't' })
const STYLES = table({ textrm: 'r', textit: 'i', textbf: 'b', texttt: 't', textsc: 'sc' })
const DELIMITERS = table({ $: '$', '\\(': '\\)', $$: '$$', '\\[': '\\]' })

/** Pictures and tables, of which nothing may be left when their commands are taken away. */
const FIGURE = /[\\@](?:input|epsfbox|epsffile|includegraphics|special|pdfximage|halign|image)(?![a-zA-Z])|_halign/
const SOME_WORDS = /(?:\p{L}{2,}[\s,.]+){2}\p{L}{2,}/u
/** Lines with no command at all, as in a diagram that the manual's own TeX sets verbatim. */
const PLAIN_LINE = /^(?=.*[\p{L}\d])[^\\@{}\n]+$/gmu

const showsSomething = (source: string, texinfo: string): boolean =>
  FIGURE.test(source) || SOME_WORDS.test(texinfo) || (source.match(PLAIN_LINE)?.length ?? 0) >= 3

/** Line ends that are wanted around a block, and are left out where there is one already. */
const LINE_BREAK = '\0'

const inlineMath = (formula: string): string => (formula ? `@math{${formula}}` : '')
const displayMath = (formula: string): string =>
  formula ? `${LINE_BREAK}@displaymath\n${formula}\n@end displaymath${LINE_BREAK}` : ''

/** In Texinfo's own `@math`, `\\` is a backslash, unless it ends a row. */
const withBackslashes = (tex: string): string =>
  tex.includes('\\begin') ? tex : tex.replaceAll('\\\\', '\\backslash ')

class TextConverter {
  hasMath = false
  readonly expander: TexExpander

  constructor(context: TexContext) {
    this.expander = new TexExpander(context)
  }

  convert(tex: string): string {
    const { expander } = this
    return expander.within(tex, (scanner) => {
      let text = ''
      for (let token = expander.next(scanner, false); token !== undefined; token = expander.next(scanner, false)) {
        const closing = DELIMITERS.get(token)
        if (closing) text += this.math(formulaUpTo(expander, scanner, closing), /\$\$|\]/.test(closing))
        else if (token === '{') text += this.convert(scanner.restOfGroup())
        else if (isCommand(token)) text += this.command(token, scanner)
        else if (/^[#&}]/.test(token)) expander.unknown()
        else text += token === '~' ? '@tie{}' : token
      }
      return text
    })
  }

  private math(formula: string, isDisplay: boolean): string {
    this.hasMath = true
    return isDisplay ? displayMath(formula) : inlineMath(formula)
  }

  private styled(style: string, tex: string): string {
    const text = this.convert(tex)
    return text.includes(LINE_BREAK) || /\n\s*\n/.test(text) || !text.trim() ? text : `@${style}{${text}}`
  }

  private command(token: string, scanner: TexScanner): string {
    const name = token.slice(1)
    if (token.startsWith('@') && name !== 'math' && this.expander.context.kindOf(name))
      return this.typedAsTexinfo(token, scanner)
    if (/[a-z]/i.test(name)) scanner.match(/[ \t]*/y)
    const spelling = SPELLINGS.get(name)
    if (spelling !== undefined) return spelling
    if (SWITCHES.has(name)) return this.styled(SWITCHES.get(name) ?? '', scanner.rest())
    if (STYLES.has(name)) return this.styled(STYLES.get(name) ?? '', scanner.argument())
    switch (name) {
      case 'math':
        return this.math(toFormula(this.expander, withBackslashes(scanner.argument())), false)
      case 'ensuremath':
        return this.math(toFormula(this.expander, scanner.argument()), false)
      case 'begin':
        return this.math(environment(this.expander, scanner), true)
      case 'centerline':
        return this.centered(scanner.argument())
      case 'hbox':
      case 'mbox':
      case 'leftline':
        scanner.match(/[^{]*/y)
        return this.convert(scanner.argument())
      case 'kern':
      case 'hskip':
        return /^\s*-/.test(scanner.dimension()) || name === 'kern' ? '' : ' '
      default:
        return this.texinfoCommand(name, scanner) ?? this.assignment(scanner)
    }
  }

  private centered(tex: string): string {
    const text = this.convert(tex).replace(/\s+/g, ' ').trim()
    if (text.includes(LINE_BREAK)) return this.expander.unknown()
    return text && `${LINE_BREAK}@center ${text}${LINE_BREAK}`
  }

  private typedAsTexinfo(token: string, scanner: TexScanner): string {
    return scanner.match(/\{/y) ? `${token}{${this.convert(scanner.restOfGroup())}}` : token
  }

  /** In TeX, Texinfo's commands also work with a backslash. */
  private texinfoCommand(name: string, scanner: TexScanner): string | undefined {
    switch (this.expander.context.kindOf(name)) {
      case 'glyph':
        return `@${name}{}`
      case 'style':
      case 'accent':
      case 'url':
      case 'reference':
      case 'footnote':
      case 'image':
      case 'value':
        return `@${name}{${this.convert(scanner.argument())}}`
      case 'setting':
        scanner.match(/.*/y)
        return ''
      default:
        return undefined
    }
  }

  /** An unknown command before `=` or a number sets one of TeX's parameters. */
  private assignment(scanner: TexScanner): string {
    if (scanner.match(/\s*=\s*(?=\{)/y)) scanner.argument()
    else if (!scanner.sees(/\s*(=|-?\.?\d)/y) || !scanner.dimension()) this.expander.unknown()
    return ''
  }
}

/** Text that follows a display with no empty line between them goes on with the same paragraph. */
function withLineEnds(text: string): string {
  return text
    .replace(/(?<=@end displaymath)\0[ \t]*\n?[ \t]*(?=[^\s\0])/g, '\n@noindent\n')
    .replace(/\s*\0[\s\0]*/g, (gap) => (/\n[ \t]*\n/.test(gap) && !/^\s*\0\s*\0/.test(gap) ? '\n\n' : '\n'))
    .trim()
}

export function toTexinfo(tex: string, context: TexContext): Conversion {
  const converter = new TextConverter(context)
  const source = withoutComments(tex).replaceAll(LINE_BREAK, '')
  const texinfo = withLineEnds(converter.convert(source))
  const isComplete = !converter.expander.hasUnknown
  const hasContent = isComplete ? texinfo !== '' : converter.hasMath || showsSomething(source, texinfo)
  return { texinfo, isComplete, hasContent }
}

/** The text of `@math` or `@displaymath` with the manual's own definitions expanded, if all of it is understood. */
export function expandFormula(tex: string, context: TexContext): string | undefined {
  const expander = new TexExpander(context)
  const formula = toFormula(expander, withoutComments(tex))
  return expander.hasUnknown || formula.includes('@') ? undefined : formula
}
