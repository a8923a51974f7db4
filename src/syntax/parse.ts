import { parseBlocks, parseWholeBlock, peekDelimiter } from './blocks.ts'
import type { NameOf } from './commands.ts'
import { openConditionals } from './conditionals.ts'
import { Environment } from './environment.ts'
import type { Medium } from './fallbacks/choose.ts'
import { reportFault } from './files.ts'
import { fixedSettings, fixSettings } from './fixed-settings.ts'
import { findFile, findRefusal, type Host } from './host.ts'
import { type FileFinder, Input } from './input.ts'
import { ManReader } from './man-comments.ts'
import { type Files, LIMITS, Parser, type Usage } from './parser.ts'
import type { Policy } from './policy.ts'
import { SharedElements } from './shared-elements.ts'
import { type SourceFile, sourceFile } from './source-file.ts'
import type { PlacedStretch, Stretch } from './stretch.ts'
import type { StretchCache } from './stretch-cache.ts'
import { directive, Transcript } from './transcript.ts'
import type { Block } from './tree.ts'

/** How a build stands in for the part of a project's own build that gathers and prepares the sources. */
export interface SourceRules {
  /** The path of an included file that no folder of the search path has. */
  locate(name: string): string | undefined
  /** The top file, or one that `locate` gave, as it is to be read. */
  prepare(source: SourceFile): SourceFile
}

export interface ParseOptions {
  readonly host: Host
  /** The folders in which included files are looked for, in order. */
  readonly searchPath: readonly string[]
  /** The formats whose conditionals hold, such as `html` for `@ifhtml`. */
  readonly formats: readonly string[]
  readonly flags?: ReadonlyMap<string, string>
  /** Settings that hold from the start, and that the manual cannot change. */
  readonly settings?: Readonly<Partial<Record<NameOf<'setting'>, string>>>
  readonly policy: Policy
  /** Nothing will ask where an element ends, or where a styled word stands, so equal ones may be one element. */
  readonly onlyConverts?: boolean
  /** Comments become elements. */
  readonly keepsComments?: boolean | undefined
  readonly sources?: SourceRules | undefined
  /** Of conditionals that stand side by side, take the best branch for this medium. */
  readonly fallbacks?: Medium | undefined
  /** The source of each branch that the fallbacks must not take. */
  readonly rejectedBranches?: readonly string[]
  /** An `@ifinfo` that holds a node holds in any format. */
  readonly readsInfoNodes?: boolean
  /** Stretches from earlier parses, of this or other formats. */
  readonly cache?: StretchCache | undefined
}

/** All before `\input texinfo` is for TeX or for an editor. */
const TEX_HEADER = /\s*\\input[^\n]*\n/y

const EMPTY_LINES = /(?:[ \t]*\n)*/y
const ALL = /[\s\S]+/y

function readHeader({ input, transcript }: Parser): void {
  while (input.match(TEX_HEADER));
  if (!transcript) return
  input.match(EMPTY_LINES)
  if (input.pos > 0) transcript.keepSkipped(input.text.slice(0, input.pos), 0, true)
}

/** The `@bye` line, with all that follows it. */
function readPostamble(parser: Parser, line: string, at: number): Block {
  let body = ''
  for (let rest = parser.input.match(ALL); rest; rest = parser.input.match(ALL)) body += rest[0]
  // A stretch does not record that nothing more follows its `@bye`.
  parser.reusable = false
  return directive({ name: 'bye', arguments: [], line: line.replace(/^@[\w-]+|@c(omment)?\b.*/g, ''), body }, at)
}

function parseStretch(parser: Parser, top: SourceFile | undefined): Stretch {
  const { input, environment, landmarks, problems, inserts, probes, chosen } = parser
  const children: Block[] = []
  const before = { ...parser.usage }
  environment.beginStretch()
  // Having read them, the stretch is reused only under the same options.
  environment.variable('options')
  input.beginStretch()
  if (environment.isFormat('xml')) {
    parser.trivia = []
    parser.transcript = new Transcript(parser.trivia)
  } else if (environment.variable('keepsComments')) parser.trivia = []
  if (top) {
    reportFault(parser, top)
    readHeader(parser)
    children.push(...fixedSettings(parser).map((setting) => parser.landmark(setting)))
    if (environment.isFormat('man')) parser.man = new ManReader(parser)
    parser.man?.start()
  } else {
    const command = peekDelimiter(parser)
    if (command?.kind === 'node') parseWholeBlock(parser, command, children)
  }
  parseBlocks(parser, children)
  const next = peekDelimiter(parser)
  const endsAt = next?.kind === 'node' ? 'node' : next ? 'bye' : 'end'
  if (endsAt !== 'node') {
    for (const name of openConditionals(parser)) {
      parser.report('unclosed-block', `@${name} is still open at the end of the manual`, input.at, `add '@end ${name}'`)
    }
    const { at } = input
    const line = input.readLine()
    if (endsAt === 'bye' && parser.transcript) children.push(readPostamble(parser, line, at))
  }
  input.endStretch()
  // What led up to a limit may be huge, and is not worth showing.
  if (parser.isOverLimit) children.splice(top ? 0 : 1)
  const { reads, writes, conditionals } = environment
  const usage = { expansion: parser.usage.expansion - before.expansion, errors: parser.usage.errors - before.errors }
  return {
    usage,
    steps: input.steps,
    inserts,
    probes,
    chosen,
    reads,
    writes,
    endsAt,
    children,
    landmarks,
    problems,
    conditionals,
  }
}

function fileFinder({ host, searchPath, sources }: ParseOptions): FileFinder {
  return (name, inForce) => {
    const onPath = findFile(host, searchPath, name)
    const found = onPath ?? sources?.locate(name)
    const contents = found === undefined ? undefined : host.read(found)
    if (found === undefined || !contents) return undefined
    const source = sourceFile(found, contents, inForce)
    return onPath === undefined && sources ? sources.prepare(source) : source
  }
}

export function filesOf(options: ParseOptions): Files {
  const { host, searchPath } = options
  return {
    find: fileFinder(options),
    exists: (name) => findFile(host, searchPath, name) !== undefined,
    refusal: (name) => findRefusal(host, searchPath, name),
  }
}

function parseAs(top: SourceFile, encoding: string | undefined, options: ParseOptions): PlacedStretch[] {
  const { cache, policy } = options
  const files = filesOf(options)
  const usage: Usage = { expansion: 0, errors: 0 }
  const input = new Input(top)
  const shared = options.onlyConverts ? new SharedElements() : undefined
  const environment = new Environment(options.formats, options.flags ?? [])
  environment.setVariable('options', JSON.stringify(policy))
  environment.setVariable('keepsComments', options.keepsComments ? 'on' : undefined)
  environment.setVariable('encoding', encoding)
  environment.setVariable('readsInfoNodes', options.readsInfoNodes ? 'on' : undefined)
  environment.setVariable('rejectedBranches', options.rejectedBranches && JSON.stringify(options.rejectedBranches))
  environment.setVariable('fallbacks', options.fallbacks)
  fixSettings(environment, options.settings ?? {})
  const isReusable = (stretch: Stretch): boolean =>
    usage.expansion + stretch.usage.expansion <= LIMITS.expansion &&
    usage.errors + stretch.usage.errors < LIMITS.errors &&
    input.replay(
      stretch,
      files.find,
      () =>
        stretch.inserts.every(({ name, encoding, text }) => files.find(name, encoding)?.text === text) &&
        stretch.probes.every(({ name, exists }) => files.exists(name) === exists) &&
        environment.replay(stretch.reads, stretch.writes),
    )

  cache?.beginParse()
  const placed: PlacedStretch[] = []
  for (;;) {
    const first = placed.length === 0
    const key = first ? '' : input.text.slice(input.pos, input.text.indexOf('\n', input.pos))
    let stretch = first && top.fault ? undefined : cache?.find(key, isReusable)
    if (stretch) {
      usage.expansion += stretch.usage.expansion
      usage.errors += stretch.usage.errors
    } else {
      const parser = new Parser(input, environment, files, usage, policy, shared)
      stretch = parseStretch(parser, first ? top : undefined)
      if (cache && parser.reusable) stretch = cache.add(key, stretch)
    }
    placed.push({ stretch, spans: input.spans, renumbered: policy.followsLineDirectives })
    if (stretch.endsAt !== 'node') return placed
  }
}

/** The encoding that the manual declares before its first node, in whichever file. */
function declaredEncoding([preamble]: readonly PlacedStretch[]): string | undefined {
  const declared = preamble?.stretch.writes.get('encoding')
  return typeof declared === 'string' && !/^utf-?8$/i.test(declared) ? declared : undefined
}

/** Parses a manual into its stretches: what precedes the first node, then one for each node. It never throws. */
export function parse(path: string, bytes: Uint8Array, options: ParseOptions): PlacedStretch[] {
  const read = (encoding: string | undefined): SourceFile => {
    const source = sourceFile(path, bytes, encoding)
    return options.sources?.prepare(source) ?? source
  }
  const top = read(undefined)
  const placed = parseAs(top, undefined, options)
  const encoding = declaredEncoding(placed)
  if (encoding === undefined) return placed
  // A declaration in an included file comes too late for the file that includes it.
  const reread = read(encoding)
  return reread.fault || (reread.text === top.text && !top.fault) ? placed : parseAs(reread, encoding, options)
}
