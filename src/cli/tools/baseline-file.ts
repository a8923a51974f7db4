/** The file of findings that `texi check` is to pass over. */
import { existsSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import { type Entry, parseBaseline, printBaseline, subtract, toEntry } from '../../check/baseline.ts'
import type { Finding } from '../../check/lint.ts'
import { reasonOf, UsageError } from '../../pipeline/errors.ts'
import { readIfPossible } from '../../pipeline/files/disk-host.ts'
import { shortPath, withSlashes } from '../../pipeline/files/paths.ts'
import { FileWriter } from '../../pipeline/files/write.ts'
import type { SourceFile } from '../../syntax/source-file.ts'
import { textFile } from '../../syntax/text-file.ts'

const DEFAULT_NAME = 'texi-baseline.json'

export interface BaselineOptions {
  /** False for `--no-baseline`. */
  readonly baseline?: string | false
  readonly updateBaseline?: boolean
}

/** The files that were checked, by path. */
type Sources = ReadonlyMap<string, SourceFile>

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

function readEntries(path: string): Entry[] {
  const bytes = readIfPossible(path)
  if (!bytes) throw new UsageError(`cannot read the baseline ${path}`, '--update-baseline writes it')
  const entries = parseBaseline(parseJson(textFile(path, bytes).text))
  if (entries) return entries
  throw new UsageError(`${path} is not a baseline`, 'mend it, or remove it and write a new one with --update-baseline')
}

export class BaselineFile {
  /** `base` is the configuration's folder. Undefined if no baseline applies. */
  static open({ baseline, updateBaseline }: BaselineOptions, base: string): BaselineFile | undefined {
    if (baseline === false) return undefined
    const path = baseline ?? shortPath(join(base, DEFAULT_NAME))
    if (existsSync(path) || (baseline !== undefined && !updateBaseline))
      return new BaselineFile(path, readEntries(path))
    return updateBaseline ? new BaselineFile(path, []) : undefined
  }

  private constructor(
    readonly path: string,
    private entries: readonly Entry[],
  ) {}

  /** Those of some findings that it has, and the number of its entries for these sources that no longer occur. */
  match(findings: readonly Finding[], sources: Sources): { accepted: Set<Finding>; gone: number } {
    const found = this.describe(findings, sources)
    const { fresh, unused } = subtract([...found.values()], this.entriesFor(sources).own)
    const accepted = [...found].flatMap(([finding, entry]) => (fresh.has(entry) ? [] : finding))
    return { accepted: new Set(accepted), gone: unused.length }
  }

  /** Accepts all these findings, and keeps the entries of the files that were not checked. */
  update(findings: readonly Finding[], sources: Sources): void {
    this.entries = [...this.entriesFor(sources).others, ...this.describe(findings, sources).values()]
    try {
      new FileWriter().write(this.path, printBaseline(this.entries))
    } catch (error) {
      throw new UsageError(`cannot write ${this.path}: ${reasonOf(error)}`)
    }
  }

  /** The entries of a file that is gone count as `own`, since its text may have moved into one of the sources. */
  private entriesFor(sources: Sources): { own: Entry[]; others: Entry[] } {
    const checked = new Set([...sources.keys()].map((path) => this.nameOf(path)))
    const isOwn = ({ file }: Entry): boolean => checked.has(file) || !existsSync(resolve(dirname(this.path), file))
    return { own: this.entries.filter(isOwn), others: this.entries.filter((entry) => !isOwn(entry)) }
  }

  /** A note fails nothing, so it needs no entry. */
  private describe(findings: readonly Finding[], sources: Sources): Map<Finding, Entry> {
    const entries = new Map<Finding, Entry>()
    for (const finding of findings) {
      const { file, severity } = finding.diagnostic
      if (severity !== 'note') entries.set(finding, toEntry(finding.diagnostic, this.nameOf(file), sources.get(file)))
    }
    return entries
  }

  /** Paths are from the baseline's folder, so that it holds wherever texi is run. */
  private nameOf(path: string): string {
    return withSlashes(relative(dirname(this.path), path))
  }
}
