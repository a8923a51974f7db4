import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import * as v from 'valibot'
import { type Code, SEVERITIES } from '../../diagnostics/codes.ts'
import { Summary } from '../../site/summary.ts'
import { digest } from '../files/digest.ts'
import { readIfPossible } from '../files/disk-host.ts'
import { isPlainPath } from '../files/paths.ts'
import type { FileWriter } from '../files/write.ts'

const Place = v.object({ file: v.string(), line: v.number(), column: v.number() })

const Message = v.object({
  severity: v.picklist(['error', 'warning', 'note']),
  code: v.custom<Code>((code) => typeof code === 'string' && Object.hasOwn(SEVERITIES, code)),
  message: v.string(),
  file: v.string(),
  range: v.optional(v.object({ line: v.number(), column: v.number(), length: v.number(), lineText: v.string() })),
  hint: v.optional(v.string()),
  macros: v.optional(v.pipe(v.array(v.string()), v.readonly())),
  includedFrom: v.optional(v.pipe(v.array(Place), v.readonly())),
})

/** What a build depended on. While all of it holds, the build need not be done again. */
const Basis = v.object({
  key: v.string(),
  inputs: v.array(v.pipe(v.tuple([v.string(), v.union([v.string(), v.boolean()])]), v.readonly())),
  /** The digest of each other manual's summary that it asked for; empty if there was no such manual. */
  neighbours: v.array(v.tuple([v.string(), v.string()])),
  /** The day, if the manual asks for it. */
  day: v.optional(v.string()),
  diagnostics: v.pipe(v.array(Message), v.readonly()),
})
export type Basis = v.InferOutput<typeof Basis>

const Entry = v.object({
  /** The manual's top file, from the output folder. */
  source: v.string(),
  /** The files that texi wrote, from the output folder, with their sizes. It removes no others. */
  files: v.array(v.tuple([v.pipe(v.string(), v.check(isPlainPath)), v.number()])),
  stamps: v.optional(v.array(v.tuple([v.string(), v.string()]))),
  summary: v.optional(Summary),
  /** Absent while the files are being written. */
  basis: v.optional(Basis),
})
export type Entry = v.InferOutput<typeof Entry>

function parseEntry(bytes: Buffer | undefined): Entry | undefined {
  const newline = bytes?.indexOf('\n') ?? -1
  const json = bytes?.subarray(newline + 1)
  if (!json || bytes?.toString('utf8', 0, newline) !== digest(json)) return undefined
  try {
    return v.parse(Entry, JSON.parse(json.toString()))
  } catch {
    return undefined
  }
}

/** The notes in `OUT/.texi/` on what was built from what. They are disposable: a damaged one counts as missing. */
export class Ledger {
  private readonly entries = new Map<string, Entry | undefined>()

  constructor(private readonly out: string) {}

  /** The names that have an entry on a shelf, which is a format or `site`. */
  names(shelf: string): string[] {
    try {
      return readdirSync(join(this.out, '.texi', shelf)).flatMap((file) => /^(.*)\.entry$/s.exec(file)?.[1] ?? [])
    } catch {
      return []
    }
  }

  get(shelf: string, name: string): Entry | undefined {
    const path = this.pathOf(shelf, name)
    if (!this.entries.has(path)) this.entries.set(path, parseEntry(readIfPossible(path)))
    return this.entries.get(path)
  }

  set(shelf: string, name: string, entry: Entry, writer: FileWriter): void {
    const path = this.pathOf(shelf, name)
    const json = Buffer.from(JSON.stringify(entry))
    writer.write(path, Buffer.concat([Buffer.from(`${digest(json)}\n`), json]))
    this.entries.set(path, entry)
  }

  delete(shelf: string, name: string): void {
    rmSync(this.pathOf(shelf, name), { force: true })
    this.entries.delete(this.pathOf(shelf, name))
  }

  private pathOf(shelf: string, name: string): string {
    return join(this.out, '.texi', shelf, `${name}.entry`)
  }
}
