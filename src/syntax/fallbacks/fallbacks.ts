/** Where the parser meets the choice between alternatives, for the formats that take the best branch. */
import { COMMANDS } from '../commands.ts'
import { openConditionals } from '../conditionals.ts'
import type { Parser } from '../parser.ts'
import { plainText } from '../plain-text.ts'
import { TEX_BRACES } from '../tex/math-commands.ts'
import { expandFormula, toTexinfo } from '../tex/to-texinfo.ts'
import { type Inline, type Inlines, textElement } from '../tree.ts'
import { alternatives, branchAt, isBranchName } from './branches.ts'
import { choose, type Medium, type Situation, type Verdict } from './choose.ts'
import { type ContentsContext, contentsOf, definitionsIn, macrosIn, texBlocksIn } from './contents.ts'

/** The verdict on a branch that lies ahead. */
export interface PlannedBranch {
  readonly text: string
  readonly start: number
  readonly verdict: Verdict | undefined
}

const BITMAPS = ['.png', '.jpg', '.jpeg', '.gif']
/** The extensions that every format of a medium tries by itself. An `@image` may also name `.svg`. */
const IMAGES: Record<Medium, readonly string[]> = { screen: BITMAPS, print: [...BITMAPS, '.svg', '.pdf'] }

export function mediumOf({ environment }: Parser): Medium | undefined {
  const medium = environment.variable('fallbacks')
  return medium === 'screen' || medium === 'print' ? medium : undefined
}

const innermostBranch = (parser: Parser): string | undefined =>
  openConditionals(parser).findLast((name) => /^if(tex|nottex|info|html)$/.test(name))

/** Whether an `@iftex` is being read for a format that is not TeX's. */
export const inPrintBranch = (parser: Parser): boolean =>
  openConditionals(parser).includes('iftex') && mediumOf(parser) !== undefined

function hasImage(parser: Parser, file: string, extension: string): boolean {
  // A name that a flag or a macro makes is not known yet, and an address is not a file.
  if (/@|^https?:\/\//.test(file)) return true
  const usable = IMAGES[mediumOf(parser) ?? 'screen']
  const own = extension ? [extension, `.${extension}`] : []
  const names = [...own, ...usable].map((ending) => file + ending)
  return names.some(
    (name) => [...usable, '.svg'].some((ending) => name.toLowerCase().endsWith(ending)) && parser.probe(name),
  )
}

/** While alternatives are only weighed, the definitions in them hold for each other and are then forgotten. */
export function contextOf(parser: Parser, isTrial: boolean): ContentsContext {
  const { environment } = parser
  const tried = new Map<string, string>()
  return {
    macro(name) {
      const stored = tried.get(name) ?? environment.variable(`tex ${name}`)
      return stored === undefined ? undefined : { parameters: Number(stored[0]), body: stored.slice(1) }
    },
    define(name, { parameters, body }) {
      const stored = Math.min(parameters, 9) + body
      if (isTrial) tried.set(name, stored)
      else environment.setVariable(`tex ${name}`, stored)
    },
    kindOf: (name) => COMMANDS.get(name)?.kind ?? (environment.command(name) && 'userMacro'),
    hasImage: (file, extension) => hasImage(parser, file, extension),
  }
}

function situationOf(parser: Parser): Situation {
  const hasBegun = parser.landmarks.some(({ type }) => type === 'node' || type === 'section')
  return {
    inFloat: parser.open.some(({ command }) => command.kind === 'float'),
    inFrontMatter: parser.region === 'titlepage' || (!hasBegun && parser.region !== 'copying'),
    inside: innermostBranch(parser),
  }
}

/** Most runs have no branch that could stand in for another, and need not be looked into. */
const OFFERS_CHOICE = /^(tex|iftex|ifnottex|ifinfo)$/

function plan(parser: Parser, medium: Medium, name: string, start: number): void {
  const { text } = parser.input
  const first = branchAt(text, name, start)
  if (!first) return
  const run = alternatives(text, first)
  if (!run.some((branch) => OFFERS_CHOICE.test(branch.name))) return
  const context = contextOf(parser, true)
  const rejected: unknown = JSON.parse(parser.environment.variable('rejectedBranches') ?? '[]')
  const weighed = run.map((branch) => {
    const isRejected = Array.isArray(rejected) && rejected.includes(branch.body)
    const contents = contentsOf(branch, context)
    return { ...branch, ...contents, isRejected, isUnderstood: contents.isUnderstood && !isRejected }
  })
  const verdicts = choose(medium, weighed, situationOf(parser))
  const { at, inExpansion } = parser.input
  for (const branch of weighed) {
    const verdict = verdicts.get(branch)
    parser.planned.push({ text, start: branch.start, verdict })
    if (verdict !== 'take' || inExpansion) continue
    const offset = at - parser.input.pos
    parser.chosen.push({
      at: offset + branch.start - branch.name.length - 1,
      end: offset + branch.end,
      body: branch.body,
    })
  }
}

/** The verdict on the branch whose name ends at `start`. The first branch of a run decides on them all. */
export function verdictOn(parser: Parser, name: string, start: number): Verdict | undefined {
  const medium = isBranchName(name) ? mediumOf(parser) : undefined
  if (!medium) return undefined
  const { planned, input } = parser
  const find = (): number => planned.findIndex((branch) => branch.start === start && branch.text === input.text)
  if (find() < 0) plan(parser, medium, name, start)
  const position = find()
  return position < 0 ? undefined : planned.splice(position, 1)[0]?.verdict
}

/** Whether TeX's conditionals hold here, where no verdict says otherwise. */
export function readsAsTex(parser: Parser): boolean {
  const medium = mediumOf(parser)
  const inside = medium && innermostBranch(parser)
  return inside ? inside === 'iftex' : medium === 'print'
}

function reportLeftOut(parser: Parser, name: string, at: number): void {
  // There, TeX only draws the title pages and sets itself up.
  if (situationOf(parser).inFrontMatter) return
  const format = mediumOf(parser) === 'print' ? 'the PDF' : 'the site, EPUB and Markdown'
  const message = `this @${name} is left out of ${format}, and nothing stands in for it`
  parser.report('left-out', message, at, 'put the same content next to it, in an @ifnottex')
}

/** After a branch was skipped: keeps what the rest of the manual may need of it. */
export function keepDefinitions(
  parser: Parser,
  name: string,
  body: string,
  verdict: Verdict | undefined,
  at: number,
): void {
  if (!OFFERS_CHOICE.test(name) || !mediumOf(parser)) return
  const { environment, input } = parser
  if (name === 'iftex') for (const tex of texBlocksIn(body)) toTexinfo(tex, contextOf(parser, false))
  if (verdict === 'left out') reportLeftOut(parser, name, at)
  if (name === 'ifnottex' || name === 'ifinfo')
    for (const macro of macrosIn(body)) environment.setVariable(`twin ${macro.name}`, macro.source)
  if (verdict === undefined) return
  const isMissing = (defined: string, source: string): boolean => {
    // A flag without a value is a switch, which is meant to be off where its branch is skipped.
    if (/^\s*@set\b/.test(source)) return environment.flag(defined) === undefined && /@set\s+\S+[ \t]+\S/.test(source)
    return environment.command(defined) === undefined
  }
  const isUsable = (_defined: string, source: string): boolean =>
    readsAsTex(parser) && contentsOf({ name, body: source }, contextOf(parser, true)).isUnderstood
  const definitions = definitionsIn(body, name === 'iftex' ? isUsable : isMissing)
  if (definitions) input.expand(definitions, name, at, true)
}

const REST_OF_END_LINE = /[ \t]*(?:@c(?:omment)?\b.*)?\n/y

/** At `@tex`: reads the block, and puts the Texinfo that stands for it in its place. Returns false if it has no end. */
export function expandTex(parser: Parser): boolean {
  const { input, commandEnd } = parser
  const { at, atLineStart, inExpansion } = input
  const branch = mediumOf(parser) && branchAt(input.text, 'tex', commandEnd)
  if (!branch) return false
  const verdict = verdictOn(parser, 'tex', commandEnd)
  const { texinfo } = toTexinfo(branch.body, contextOf(parser, false))
  if (verdict === 'left out') reportLeftOut(parser, 'tex', at)
  input.pos = branch.end
  // A macro whose text is one block may be called in the middle of a line, which then goes on.
  const endsLine = (!inExpansion || input.pos < input.text.length) && input.match(REST_OF_END_LINE) !== null
  const shown = verdict === 'take' ? texinfo : ''
  const before = !atLineStart && /^@(displaymath|center)\b/.test(shown) ? '\n' : ''
  const after = shown && (endsLine || /(^|\n)@(end|center) .*$/.test(shown)) ? '\n' : ''
  parser.spend(shown.length, at)
  input.expand(before + shown + after, 'tex', at, atLineStart)
  return true
}

/** The Texinfo for the TeX of an `@inlineraw{tex, …}`, if it can be set within a line. */
export function inlineTex(parser: Parser, tex: string): string | undefined {
  const { texinfo, isComplete } = toTexinfo(tex, contextOf(parser, false))
  return isComplete && !/^@(displaymath|center)\b/m.test(texinfo) ? texinfo : undefined
}

const isTex = (inline: Inline): boolean =>
  inline.type === 'text' || (inline.type === 'glyph' && inline.name in TEX_BRACES)

/** The contents of `@math` or `@displaymath`, with the manual's own `\gdef`s and the likes of `\code` expanded. */
export function withTexMacros(parser: Parser, children: Inlines): Inlines {
  const [first] = children
  if (!first || !mediumOf(parser) || !children.every(isTex)) return children
  const tex = plainText(children, { glyphs: TEX_BRACES })
  if (!tex.includes('\\')) return children
  const context = contextOf(parser, true)
  const usesMacro = [...tex.matchAll(/\\([a-zA-Z]+)/g)].some(
    ([, name = '']) => context.macro(name) || context.kindOf(name) === 'style',
  )
  const formula = usesMacro ? expandFormula(tex, context) : undefined
  return formula === undefined ? children : [textElement(formula, first.at, children.at(-1)?.end)]
}

const inMath = (parser: Parser): boolean => parser.mathDepth > 0 || parser.flow === 'math'

/** Whether a formula is being read for a format that typesets it. */
export const inTypesetMath = (parser: Parser): boolean => inMath(parser) && mediumOf(parser) !== undefined

/** Whether a glyph such as `@leq` needs no braces here, as in TeX. */
export const allowsBareGlyph = (parser: Parser): boolean =>
  inMath(parser) ? inTypesetMath(parser) : inPrintBranch(parser)

/** At a command that Texinfo lacks: reads it as TeX would, if it stands in math or in a branch for print. */
export function readTexCommand(parser: Parser, name: string): boolean {
  const { input } = parser
  const { at, atLineStart } = input
  const inMath = parser.mathDepth > 0 || parser.flow === 'math'
  if (inMath ? !mediumOf(parser) : !inPrintBranch(parser)) return false
  input.pos = parser.commandEnd
  if (inMath)
    input.expand(
      name.replace(/^(?:[a-zA-Z]+|.)/s, (word) => `\\${word} `),
      name,
      at,
      false,
    )
  else if (input.text[input.pos] === '{') input.expand('@asis', name, at, false)
  else if (atLineStart) input.readLine()
  return true
}
