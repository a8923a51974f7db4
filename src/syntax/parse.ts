import { parseNode } from './block-commands.ts'
import { parseBlocks, peekDelimiter } from './blocks.ts'
import { openConditionals } from './conditionals.ts'
import { reportInvalidBytes } from './directives.ts'
import { Environment } from './environment.ts'
import { findFile, type Host } from './host.ts'
import { type FileFinder, Input } from './input.ts'
import { Parser } from './parser.ts'
import { takeCommand } from './scan.ts'
import { type SourceFile, sourceFile } from './source-file.ts'
import type { PlacedStretch, Stretch } from './stretch.ts'
import type { StretchCache } from './stretch-cache.ts'
import type { Block } from './tree.ts'

export interface ParseOptions {
  readonly host: Host
  /** The folders in which included files are looked for, in order. */
  readonly searchPath: readonly string[]
  /** The formats whose conditionals hold, such as `html` for `@ifhtml`. */
  readonly formats: readonly string[]
  readonly flags?: ReadonlyMap<string, string>
  /** Forgive the mistakes that have one obvious meaning, and put each message where it helps most. */
  readonly lenient?: boolean
  /** Stretches from earlier parses, of this or other formats. */
  readonly cache?: StretchCache | undefined
}

/** All before `\input texinfo` is for TeX or for an editor. */
const TEX_HEADER = /(?:[ \t]*\n)*[ \t]*\\input.*\n/y

function parseStretch(parser: Parser, top: SourceFile | undefined): Stretch {
  const { input, environment, landmarks, problems, inserts } = parser
  const children: Block[] = []
  environment.beginStretch()
  input.beginStretch()
  if (top) {
    reportInvalidBytes(parser, top)
    input.match(TEX_HEADER)
  } else {
    const command = peekDelimiter(parser)
    const node = command?.kind === 'node' ? parseNode(parser, takeCommand(parser, command)) : undefined
    if (node) children.push(node)
  }
  parseBlocks(parser, children)
  const next = peekDelimiter(parser)
  const endsAt = next?.kind === 'node' ? 'node' : next ? 'bye' : 'end'
  if (endsAt !== 'node') {
    for (const name of openConditionals(parser)) {
      parser.report('unclosed-block', `@${name} is still open at the end of the manual`, input.at, `add '@end ${name}'`)
    }
    input.readLine()
  }
  input.endStretch()
  const { reads, writes } = environment
  return { steps: input.steps, inserts, reads, writes, endsAt, children, landmarks, problems }
}

/** Parses a manual into its stretches: what precedes the first node, then one for each node. It never throws. */
export function parse(path: string, bytes: Uint8Array, options: ParseOptions): PlacedStretch[] {
  const { host, searchPath, cache } = options
  const find: FileFinder = (name, encoding) => {
    const found = findFile(host, searchPath, name)
    const contents = found === undefined ? undefined : host.read(found)
    return found === undefined || !contents ? undefined : sourceFile(found, contents, encoding)
  }
  const top = sourceFile(path, bytes, undefined)
  const input = new Input(top)
  const environment = new Environment(options.formats, options.flags ?? [])
  const isReusable = (stretch: Stretch): boolean =>
    input.replay(
      stretch,
      find,
      () =>
        stretch.inserts.every(({ name, encoding, text }) => find(name, encoding)?.text === text) &&
        environment.replay(stretch.reads, stretch.writes),
    )

  cache?.beginParse()
  const placed: PlacedStretch[] = []
  for (;;) {
    const first = placed.length === 0
    const key = first ? '' : input.text.slice(input.pos, input.text.indexOf('\n', input.pos))
    let stretch = first && top.invalidAt !== undefined ? undefined : cache?.find(key, isReusable)
    if (!stretch) {
      stretch = parseStretch(new Parser(input, environment, find), first ? top : undefined)
      if (cache && !stretch.problems.some(({ code }) => code === 'invalid-bytes' || code === 'limit-exceeded')) {
        stretch = cache.add(key, stretch)
      }
    }
    placed.push({ stretch, spans: input.spans })
    if (stretch.endsAt !== 'node') return placed
  }
}
