/**
 * Reads a Markdown file as a manual. It is turned into Texinfo for the parser, so the tree is one that Texinfo could
 * give, and an edit costs one node. The places of its elements are then mapped back to the Markdown.
 */
import { dirname, resolve } from 'node:path'
import type { ElementContent } from 'hast'
import type { SourceReader } from '../../document/resolve.ts'
import { findAll } from '../../site/elements.ts'
import type { Host } from '../../syntax/host.ts'
import { type ParseOptions, parse } from '../../syntax/parse.ts'
import { perObject } from '../../syntax/per-object.ts'
import { lastAtOrBefore } from '../../syntax/search.ts'
import { type SourceFile, undeclaredFile } from '../../syntax/source-file.ts'
import type { PlacedStretch, Problem, Span } from '../../syntax/stretch.ts'
import { writeBlocks } from './blocks.ts'
import type { Conversion, LinkedManual } from './conversion.ts'
import { type MarkdownFrontMatter, readFrontMatter } from './front-matter.ts'
import { GeneratedSource } from './generated-source.ts'
import { titleOf, writeHeader, writeIntroduction } from './header.ts'
import { type Outline, outlineOf } from './outline.ts'
import { markdownToHast } from './to-hast.ts'

export interface MarkdownSetup {
  readonly name: string
  /** The project's Markdown manuals. A link to one of these files becomes a reference to that manual. */
  readonly manuals: readonly { readonly path: string; readonly name: string }[]
  /** The output can hold raw HTML. */
  readonly keepsHtml: boolean
}

interface Parsed extends Omit<MarkdownFrontMatter, 'body'> {
  readonly text: string
  readonly content: readonly ElementContent[]
  readonly outline: Outline
}

/** Each level takes some of the stack, and Texinfo allows only so many. */
const DEEPEST_NESTING = 60

function tooDeep(nodes: readonly ElementContent[], room = DEEPEST_NESTING): boolean {
  return nodes.some((node) => node.type === 'element' && (room === 0 || tooDeep(node.children, room - 1)))
}

function contentOf(body: string, problems: Problem[]): ElementContent[] {
  try {
    const content = markdownToHast(body)
    if (!tooDeep(content)) return content
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
  }
  problems.push({ code: 'limit-exceeded', message: `the Markdown is nested more than ${DEEPEST_NESTING} deep`, at: 0 })
  return []
}

/** All formats share one parse of a file. */
const parsedFrom = perObject((bytes: Uint8Array): Parsed => {
  const { text, fault } = undeclaredFile('', bytes)
  const { fields, body, problems: ofFrontMatter } = readFrontMatter(fault?.kind === 'binary' ? '' : text)
  const problems = [...ofFrontMatter]
  if (fault?.kind === 'binary') problems.push({ code: 'not-texinfo', message: 'this file is not text', at: 0 })
  else if (fault)
    problems.push({
      code: 'invalid-bytes',
      message: 'this file is not valid UTF-8',
      at: fault.at,
      hint: 'save it as UTF-8',
    })
  if (!text.trim()) problems.push({ code: 'not-texinfo', message: 'this file has no text', at: 0 })
  const content = contentOf(body, problems)
  return { text, fields, problems, content, outline: outlineOf(content, fields.get('title')?.[0]) }
})

function linkedManual(path: string, host: Host, { manuals }: MarkdownSetup): LinkedManual | undefined {
  const manual = manuals.find((each) => resolve(each.path) === path)
  const bytes = manual && host.read(manual.path)
  if (!bytes) return undefined
  const { fields, outline } = parsedFrom(bytes)
  return { name: manual.name, title: titleOf(fields, outline, manual.name), outline }
}

function generate(
  path: string,
  parsed: Parsed,
  { host, formats }: ParseOptions,
  setup: MarkdownSetup,
): GeneratedSource {
  const { text, fields, content, outline } = parsed
  const out = new GeneratedSource()
  out.problems.push(...parsed.problems)
  const footnotes = findAll(content, ({ properties }) => properties.dataFootnote !== undefined)
  const conversion: Conversion = {
    out,
    markdown: text,
    outline,
    footnotes: new Map(footnotes.toReversed().map((note) => [String(note.properties.dataFootnote), note])),
    openFootnotes: new Set(),
    keepsHtml: setup.keepsHtml,
    isForInfo: formats.includes('info'),
    manualAt(relative) {
      const linked = resolve(dirname(path), relative)
      if (relative === '' || linked === resolve(path)) return { name: undefined, title: '', outline }
      return linkedManual(linked, host, setup)
    },
  }
  writeHeader(conversion, content, fields, setup.name)
  if (formats.includes('docbook')) writeIntroduction(conversion, content, titleOf(fields, outline, setup.name))
  writeBlocks(conversion, content)
  out.endLine()
  return out
}

/** Makes the places of some stretches those of the Markdown, and adds the problems that were found in it. */
function mapBack(stretches: readonly PlacedStretch[], generated: GeneratedSource, source: SourceFile): PlacedStretch[] {
  const { mappings, problems, text } = generated
  const file = { source, includedFrom: undefined }
  return stretches.map((placed, position) => {
    const start = placed.spans[0].offset
    const end = stretches[position + 1]?.spans[0].offset ?? text.length
    const [from, to] = [start, end - 1].map((at) => lastAtOrBefore(mappings, at, (mapping) => mapping.at))
    const [first, ...rest] = mappings
      .slice(from, (to ?? 0) + 1)
      .map(({ at, offset }): Span => ({ at: at - start, file, offset }))
    const spans: [Span, ...Span[]] = [{ at: 0, file, offset: first ? first.offset - first.at : 0 }, ...rest]
    if (position < stretches.length - 1 || problems.length === 0) return { stretch: placed.stretch, spans }
    // The problems have offsets in the Markdown, so a last span, past the end of the text, holds all of that.
    const past = end - start + 1
    const all = [...placed.stretch.problems, ...problems.map((problem) => ({ ...problem, at: past + problem.at }))]
    return { stretch: { ...placed.stretch, problems: all }, spans: [...spans, { at: past, file, offset: 0 }] }
  })
}

export function markdownReader(setup: MarkdownSetup): SourceReader {
  return (path, bytes, options) => {
    const parsed = parsedFrom(bytes)
    const generated = generate(path, parsed, options, setup)
    const stretches = parse(path, new TextEncoder().encode(generated.text), { ...options, sources: undefined })
    return mapBack(stretches, generated, { path, text: parsed.text, fault: undefined, isFilled: true })
  }
}
