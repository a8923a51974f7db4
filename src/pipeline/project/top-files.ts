/** Tells manuals from their parts. */
import { lstatSync } from 'node:fs'
import { dirname } from 'node:path'
import { findFile, type Host } from '../../syntax/host.ts'
import { realPath } from '../files/paths.ts'
import { endsIn, tailOf } from '../includes/lookup.ts'
import { isMarkdownName } from '../markdown/name.ts'
import type { Listing } from './find-sources.ts'
import { prescan } from './prescan.ts'
import { isTemplate, productOf } from './source-names.ts'

export interface Verdict {
  readonly path: string
  /** `tentative`: it looks like a manual, but is not plainly meant to be built as it is. */
  readonly kind: 'manual' | 'tentative' | 'other'
  readonly reason: string
}

interface Part {
  readonly path: string
  /** It is on the search path. Otherwise it only has the right name. */
  readonly isOnPath: boolean
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink()
  } catch {
    return false
  }
}

/** The files of a listing, and which includes which. */
class IncludeGraph {
  private readonly parts = new Map<string, Part[]>()
  private readonly realPaths = new Map<string, string>()
  private readonly includers = new Map<string, (Part & { readonly from: string })[]>()

  constructor(
    private readonly host: Host,
    private readonly files: readonly string[],
    private readonly includeFolders: readonly string[],
  ) {
    for (const from of files) {
      for (const part of this.partsOf(from)) {
        const real = this.realPath(part.path)
        if (real !== this.realPath(from)) this.includers.set(real, [...this.includersOf(part.path), { ...part, from }])
      }
    }
  }

  realPath(path: string): string {
    const real = this.realPaths.get(path) ?? realPath(path)
    this.realPaths.set(path, real)
    return real
  }

  includersOf(path: string): readonly (Part & { readonly from: string })[] {
    return this.includers.get(this.realPath(path)) ?? []
  }

  /** Whether a file, or one that it includes, has something. */
  reaches(top: string, what: 'hasNode' | 'hasChapter', onlyOnPath: boolean): boolean {
    const seen = new Map([[this.realPath(top), top]])
    for (const path of seen.values()) {
      if (prescan(this.host, path)?.[what]) return true
      for (const part of this.partsOf(path))
        if (part.isOnPath || !onlyOnPath) seen.set(this.realPath(part.path), part.path)
    }
    return false
  }

  private partsOf(path: string): Part[] {
    const searchPath = [dirname(path), ...this.includeFolders, '.']
    const meantBy = (name: string): Part[] => {
      const found = findFile(this.host, searchPath, name)
      if (found !== undefined) return [{ path: found, isOnPath: true }]
      const tail = tailOf(name)
      return this.files.filter((file) => endsIn(productOf(file), tail)).map((file) => ({ path: file, isOnPath: false }))
    }
    const parts = this.parts.get(path) ?? (prescan(this.host, path)?.includes ?? []).flatMap(meantBy)
    this.parts.set(path, parts)
    return parts
  }
}

/** Says of each file whether it is a manual: it starts as one does, has some text, and is not just part of another. */
export function judgeFiles(
  host: Host,
  { files, onlyTracked }: Pick<Listing, 'files' | 'onlyTracked'>,
  includeFolders: readonly string[],
): Verdict[] {
  const graph = new IncludeGraph(host, files, includeFolders)
  const isPlain = (path: string): boolean => !isTemplate(path) && !onlyTracked.has(path)
  /** Of several paths to one file, the one that counts. */
  const originals = new Map<string, string>()
  const rank = (path: string): number => Number(!isPlain(path)) * 2 + Number(isLink(path))
  for (const path of files) {
    const rival = originals.get(graph.realPath(path))
    if (rival === undefined || rank(path) < rank(rival)) originals.set(graph.realPath(path), path)
  }

  const judge = (path: string): [Verdict['kind'], string] => {
    const seen = prescan(host, path)
    if (!seen) return ['other', host.refusal?.(path) ?? 'it cannot be read']
    const original = originals.get(graph.realPath(path))
    if (original !== path) return ['other', `it is the same file as ${original}`]
    if (isTemplate(path) && files.includes(productOf(path)))
      return ['other', `it is the template of ${productOf(path)}`]
    if (isMarkdownName(path)) return ['manual', 'a glob names it']
    const { hasHeader, hasTop, fileNames } = seen
    const isWhole = hasTop || (hasHeader && graph.reaches(path, 'hasNode', true))
    // A file that is plainly a manual stays one when only a tentative manual includes it.
    const includer = graph
      .includersOf(path)
      .find(({ from, isOnPath }) => !isWhole || !isPlain(path) || (isPlain(from) && (isOnPath || !hasTop)))
    // A whole manual may be included in a printed book of several.
    if (includer && !(hasTop && fileNames.length > 0)) return ['other', `it is a part of ${includer.from}`]
    if (!hasTop && !hasHeader)
      return ['other', 'it has no header (\\input, @setfilename or @settitle), and no Top node first']
    const hasNodes = isWhole || graph.reaches(path, 'hasNode', false)
    if (!hasNodes && !graph.reaches(path, 'hasChapter', false)) return ['other', 'it has no nodes and no chapters']
    const shape = hasTop
      ? 'its first node is Top'
      : `it has a header and ${hasNodes ? 'nodes' : 'chapters, but no nodes'}`
    if (isTemplate(path)) return ['tentative', `it is a template, and ${shape}`]
    if (onlyTracked.has(path)) return ['tentative', `git tracks it despite .gitignore, and ${shape}`]
    return [isWhole ? 'manual' : 'tentative', shape]
  }
  return files.map((path) => {
    const [kind, reason] = judge(path)
    return { path, kind, reason }
  })
}
