import { parseEnd } from './block-ends.ts'
import { parseBody } from './blocks.ts'
import { parseArguments, parseBraced } from './braces.ts'
import { type CommandIn, type CommandOf, type NameOf, SETTING_VALUES } from './commands.ts'
import { verdictOn } from './fallbacks/fallbacks.ts'
import { fixedSettings } from './fixed-settings.ts'
import { parseIndexEntry, parseIndexMerge } from './index-entries.ts'
import { parseLine, parsePlainLine } from './inlines.ts'
import type { Mode } from './modes.ts'
import type { Parser } from './parser.ts'
import { literalText, plainText, toName } from './plain-text.ts'
import { readRawBlock } from './raw-block.ts'
import { finishLine, readIndent, skipTrailingSpace, takeCommand } from './scan.ts'
import { knownEncoding } from './source-file.ts'
import { type Inlines, type Name, type Neutral, NOTHING } from './tree.ts'

/** The name that a node, anchor or float is given, if it is a valid one. */
export function declaredName(parser: Parser, command: string, written: Inlines, at: number): Name | undefined {
  const name = toName(written)
  if (name.manual)
    parser.report('bad-argument', `the name of a @${command} cannot start with a manual in parentheses`, at)
  else if (/^ ?$/.test(name.key)) parser.report('missing-argument', `@${command} needs a name`, at)
  else return name
  return undefined
}

function parseAnchor(parser: Parser, command: CommandOf<'anchor'>, at: number, mode: Mode): Neutral | undefined {
  const { name: written = NOTHING, label = NOTHING } = parseArguments(parser, command, at, mode)
  const name = declaredName(parser, command.name, written, at)
  const anchor = name && parser.ended(parser.landmark({ type: 'anchor', at, name, label, region: parser.region }))
  if (mode.extent === 'line') readIndent(parser)
  else skipTrailingSpace(parser)
  return anchor
}

function parseImage(parser: Parser, command: CommandOf<'image'>, at: number, mode: Mode): Neutral | undefined {
  const values = parseArguments(parser, command, at, mode)
  const file = plainText(values.file ?? NOTHING)
  if (!file) return void parser.report('missing-argument', '@image needs a file name', at)
  return parser.landmark({
    type: 'image',
    at,
    file,
    width: plainText(values.width ?? NOTHING),
    height: plainText(values.height ?? NOTHING),
    alt: values.alt ?? NOTHING,
    extension: plainText(values.extension ?? NOTHING),
    region: parser.region,
  })
}

function parseRaw(parser: Parser, command: CommandOf<'raw'>, at: number): Neutral | undefined {
  const { name } = command
  // It is never replaced, but the branches beside it must know of it.
  if (name !== 'tex') verdictOn(parser, name, parser.input.pos)
  finishLine(parser, name, at)
  if (!parser.environment.isFormat(name)) return void readRawBlock(parser, name, at, NOTHING)
  return { type: 'raw', at, format: name, children: parseBody(parser, { command, at, flow: 'raw' }) }
}

/** The encodings that the Texinfo manual lists. */
const PORTABLE_ENCODING = /^(us-ascii|utf-8|iso-8859-(1|2|15)|koi8-[ru])$/i

function parseSetting(parser: Parser, name: NameOf<'setting'>, at: number): Neutral | undefined {
  const value = parsePlainLine(parser, name, at)
  const allowed = SETTING_VALUES[name]
  if (value === '')
    return void parser.report(
      allowed.test('') ? 'empty-argument' : 'missing-argument',
      `@${name} needs an argument`,
      at,
    )
  if (!allowed.test(value)) return void parser.report('bad-argument', `@${name} does not take '${value}'`, at)
  if (fixedSettings(parser).some((fixed) => fixed.name === name)) return undefined
  // An included manual does not rename the one that includes it.
  if (name === 'setfilename' && parser.input.inIncludedFile) return undefined
  if (name === 'documentencoding') {
    if (!/\w/.test(value)) return void parser.report('bad-argument', `'${value}' cannot name an encoding`, at)
    if (!knownEncoding(value)) return void parser.report('unknown-encoding', `the encoding '${value}' is not known`, at)
    if (!PORTABLE_ENCODING.test(value)) {
      parser.reportHarmless(
        'unknown-encoding',
        `not every Texinfo program knows the encoding '${value}'`,
        at,
        'use UTF-8',
      )
    }
    parser.environment.setVariable('encoding', value)
  }
  return parser.landmark({ type: 'setting', at, name, value })
}

function parseMetadata(parser: Parser, name: NameOf<'metadata'>, at: number): Neutral | undefined {
  const children = parseLine(parser)
  const authors = name === 'author' ? parser.open.findLast((block) => block.authors)?.authors : undefined
  if (authors) return void authors.push(children)
  if (name === 'author' && !/^(titlepage|documentinfo)$/.test(parser.region ?? '')) {
    parser.report('doubtful-place', '@author belongs in @titlepage, @documentinfo or @quotation', at)
  }
  return parser.landmark({ type: 'metadata', at, name, children })
}

function parseElement(parser: Parser, command: CommandIn<'neutral'>, at: number, mode: Mode): Neutral | undefined {
  switch (command.kind) {
    case 'indexEntry':
      return parseIndexEntry(parser, command, at)
    case 'end':
      return void parseEnd(parser, at)
    case 'break':
      return { type: 'break', at }
    case 'anchor':
      return parseAnchor(parser, command, at, mode)
    case 'image':
      return parseImage(parser, command, at, mode)
    case 'titleFont':
      return { type: 'titleFont', at, children: parseBraced(parser, command.name, at, mode) }
    case 'raw':
      return parseRaw(parser, command, at)
    case 'setting':
      return parseSetting(parser, command.name, at)
    case 'switch':
      finishLine(parser, command.name, at)
      return parser.landmark({ type: 'setting', at, name: command.name, value: 'on' })
    case 'metadata':
      return parseMetadata(parser, command.name, at)
    case 'indexMerge':
      return void parseIndexMerge(parser, command.name, at)
    case 'indent':
      parser.pendingIndent = command.name
      return void (mode.extent === 'line' ? readIndent(parser) : skipTrailingSpace(parser))
    case 'aside': {
      const text = literalText(parseBraced(parser, command.name, at, mode))
      if (command.name === 'errormsg') parser.report('user-error', text, at)
      else if (mode.extent !== 'line') skipTrailingSpace(parser)
      return undefined
    }
    case 'indexModifier':
    case 'subentry':
      parser.report('doubtful-nesting', `@${command.name} belongs in an index entry`, at)
      return void (command.kind === 'subentry' ? parseLine(parser) : parseBraced(parser, command.name, at, mode))
  }
}

/** A setting that a flag stands for was never typed, and an included file's `@setfilename` counts for nothing. */
function isUnseen({ input }: Parser, { kind, name }: CommandIn<'neutral'>): boolean {
  if (name === 'setfilename') return input.inIncludedFile
  return kind === 'setting' && (input.isExpanding('set') || input.isExpanding('clear'))
}

/** Reads a command that neither starts nor ends a paragraph. */
export function parseNeutralCommand(parser: Parser, command: CommandIn<'neutral'>, mode: Mode): Neutral | undefined {
  const { enclosing } = parser
  parser.argumentDepth++
  const at = takeCommand(parser, command)
  const { transcript } = parser
  const isKept = transcript && !isUnseen(parser, command)
  transcript?.begin(command.name)
  const element = parseElement(parser, command, at, mode)
  if (isKept) transcript.end(command, at, element)
  else transcript?.finish()
  parser.argumentDepth--
  parser.enclosing = enclosing
  return element && parser.ended(element)
}
