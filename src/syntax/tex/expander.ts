/** What text and formulas share: the manual's own definitions, and the commands that only lay out a page. */
import type { Command } from '../commands.ts'
import { MATH_COMMANDS } from './math-commands.ts'
import { isCommand, joinTex, TexScanner } from './scanner.ts'

/** A `\def` whose parameters are plain `#1#2`. */
export interface TexMacro {
  readonly parameters: number
  readonly body: string
}

/** What the conversion needs to know of the manual around the block. */
export interface TexContext {
  macro(name: string): TexMacro | undefined
  /** Called for each `\gdef`, which holds in later blocks too. */
  define(name: string, macro: TexMacro): void
  /** The kind of a Texinfo command. One that the manual defines is a `userMacro`. */
  kindOf(name: string): Command['kind'] | 'userMacro' | undefined
}

// Far above any real block, and low enough for a macro that calls itself.
const LIMITS = { expansions: 1000, characters: 200_000, nesting: 60 }

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/))

const WITHOUT_EFFECT =
  words(`allowbreak begingroup bigbreak bigskip break eject endgroup filbreak frenchspacing goodbreak
  hfil hfill hss ignorespaces indent leavevmode long medbreak medskip nobreak nointerlineskip nonumber offinterlineskip
  raggedright relax smallbreak smallskip strut supereject turnoffactive unskip vfil vfill vss`)
const WITH_DIMENSION = words('lower mathsurround openup penalty raise tabskip vglue vskip')
const WITH_ARGUMENT = words('hyphenation label message newcount newdimen newskip newtoks noalign vspace')

const PLAIN_PARAMETERS = /(?:\s*#\d)*\s*(?=\{)/y
const PARAMETER_COUNT = /\s*\[\d\]/y

export class TexExpander {
  /** Something was met that has no counterpart here, so the result is not to be trusted. */
  hasUnknown = false
  private readonly local = new Map<string, TexMacro>()
  private isGlobal = false
  private expansions = 0
  private characters = 0
  private depth = 0

  constructor(readonly context: TexContext) {}

  /** Converts a piece of TeX with a scanner of its own. */
  within(tex: string, convert: (scanner: TexScanner) => string): string {
    if (this.depth >= LIMITS.nesting || tex.length > LIMITS.characters) return this.unknown()
    const scanner = new TexScanner(tex)
    this.depth++
    const result = convert(scanner)
    this.depth--
    this.hasUnknown ||= scanner.isUnbalanced
    return result
  }

  unknown(): '' {
    this.hasUnknown = true
    return ''
  }

  /** The next token, once definitions are carried out, macros expanded and layout skipped. */
  next(scanner: TexScanner, inMath: boolean): string | undefined {
    for (;;) {
      const token = scanner.token()
      if (token === undefined || !isCommand(token)) return token
      const name = token.slice(1)
      // A manual may define one name twice: in TeX, and as a Texinfo macro for the other formats.
      if (token.startsWith('@') && this.context.kindOf(name) && !this.context.macro(name)) return token
      if (!this.define(name, scanner) && !this.expand(name, scanner, inMath) && !skipLayout(name, scanner)) return token
    }
  }

  private define(command: string, scanner: TexScanner): boolean {
    const isGlobal = this.isGlobal || command === 'gdef' || command === 'xdef'
    this.isGlobal = command === 'global'
    if (this.isGlobal) return true
    if (!/^([egx]?def|let|(re)?newcommand)$/.test(command)) return false
    const name = scanner.argument().slice(1)
    const macro = readDefinition(command, scanner)
    if (!macro) return true
    if (!isGlobal) this.local.set(name, macro)
    // A manual that redefines a known command for good mostly mends what Texinfo did to it.
    else if (!MATH_COMMANDS.has(name) && (this.context.kindOf(name) ?? 'userMacro') === 'userMacro')
      this.context.define(name, macro)
    return true
  }

  private expand(name: string, scanner: TexScanner, inMath: boolean): boolean {
    const macro = this.local.get(name) ?? this.context.macro(name)
    if (!macro && name !== 'ifmmode') return false
    const text = macro ? substitute(macro, scanner) : readModeTest(scanner, inMath)
    this.characters += text.length
    if (++this.expansions > LIMITS.expansions || this.characters > LIMITS.characters) this.unknown()
    else scanner.insert(text)
    return true
  }
}

/** Reads what follows the name in a definition. The result is undefined unless that is a simple one. */
function readDefinition(command: string, scanner: TexScanner): TexMacro | undefined {
  if (command === 'let') {
    scanner.match(/\s*=/y)
    return { parameters: 0, body: scanner.argument() }
  }
  if (command.endsWith('newcommand')) {
    const count = scanner.match(PARAMETER_COUNT)?.replace(/\D/g, '')
    return { parameters: Number(count ?? 0), body: scanner.argument() }
  }
  const parameters = scanner.match(PLAIN_PARAMETERS)
  scanner.match(/[^{]*/y)
  const body = scanner.argument()
  return parameters === undefined ? undefined : { parameters: parameters.split('#').length - 1, body }
}

function substitute({ parameters, body }: TexMacro, scanner: TexScanner): string {
  scanner.match(/[ \t]*/y)
  const values = Array.from({ length: parameters }, () => scanner.argument())
  const pieces = body.split(/#(\d)/)
  return pieces.map((piece, position) => (position % 2 ? (values[Number(piece) - 1] ?? '') : piece)).reduce(joinTex)
}

/** Reads the branches of `\ifmmode`, and returns the one that holds. */
function readModeTest(scanner: TexScanner, inMath: boolean): string {
  const forMath = scanner.upTo((token) => token === '\\else' || token === '\\fi')
  if (scanner.token() !== '\\else') return inMath ? forMath : ''
  const forText = scanner.upTo((token) => token === '\\fi')
  scanner.token()
  return inMath ? forMath : forText
}

function skipLayout(name: string, scanner: TexScanner): boolean {
  if (name === 'advance') scanner.match(/\s*[\\@][a-zA-Z]+\d*\s*(?:by)?/y)
  if (name === 'advance' || WITH_DIMENSION.has(name)) scanner.dimension()
  else if (WITH_ARGUMENT.has(name)) scanner.argument()
  else if (!WITHOUT_EFFECT.has(name)) return false
  return true
}
