import { join } from 'node:path'
import * as v from 'valibot'
import { type Code, SEVERITIES } from '../../diagnostics/codes.ts'
import { Summary } from '../../site/summary.ts'
import { VERSIONS_FOLDER } from '../../site/versions.ts'
import { digest } from '../files/digest.ts'
import { stampOf } from '../files/disk.ts'
import { readIfPossible } from '../files/disk-host.ts'
import { isInGitFolder, isPlainPath } from '../files/paths.ts'
import { type Guard, OWN_FOLDER } from './guard.ts'

const Place = v.object({ file: v.string(), line: v.number(), column: v.number() })

const Message = v.object({
  severity: v.picklist(['error', 'warning', 'note']),
  code: v.custom<Code>((code) => typeof code === 'string' && Object.hasOwn(SEVERITIES, code)),
  message: v.string(),
  file: v.string(),
  range: v.optional(v.object({ line: v.number(), column: v.number(), length: v.number(), lineText: v.string() })),
  hint: v.optional(v.string()),
  subject: v.optional(v.string()),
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
  /** `SOURCE_DATE_EPOCH`, in a format that holds the time of its making. */
  epoch: v.optional(v.string()),
  /** The backend's digest of what it took from the machine. */
  environment: v.optional(v.string()),
  /** A digest of the configuration's settings that decide the text. */
  settings: v.optional(v.string()),
  diagnostics: v.pipe(v.array(Message), v.readonly()),
})
export type Basis = v.InferOutput<typeof Basis>

/** A path from the output folder, the file's size, and the digest of its bytes if texi wrote them. */
const FileRecord = v.tuple([v.pipe(v.string(), v.check(isPlainPath)), v.number(), v.optional(v.string())])
export type FileRecord = readonly [path: string, size: number, digest?: string | undefined]

const Entry = v.object({
  /** The manual's top file, from the output folder. */
  source: v.string(),
  /** The project whose configuration or discovery asks for this output. Absent if only a command line did. */
  askedBy: v.optional(v.string()),
  /** The name that the manual gives itself, if it is built under another. */
  declaredName: v.optional(v.string()),
  files: v.array(FileRecord),
  stamps: v.optional(v.array(v.tuple([v.string(), v.string()]))),
  summary: v.optional(Summary),
  /** Absent while the files are being written. */
  basis: v.optional(Basis),
})
export type Entry = Omit<v.InferOutput<typeof Entry>, 'files'> & { readonly files: readonly FileRecord[] }

/** An entry is a line with a digest and a seal, and then JSON. Older releases wrote no seal. */
function parseEntry(bytes: Buffer | undefined): { entry: Entry; checksum: string; seal?: string } | undefined {
  const newline = bytes?.indexOf('\n') ?? -1
  const json = bytes?.subarray(newline + 1)
  const [checksum, seal] = bytes?.toString('utf8', 0, newline).split(' ') ?? []
  if (!json || checksum !== digest(json)) return undefined
  try {
    return { entry: v.parse(Entry, JSON.parse(json.toString())), checksum, seal }
  } catch {
    return undefined
  }
}

/**
 * The notes in `OUT/.texi/` on what was built from what. They are disposable: a damaged one counts as missing. They
 * may have come with the sources, so an entry may list files only in the folder of its own format.
 */
export class Ledger {
  private readonly entries = new Map<string, { entry: Entry | undefined; stamp: string | undefined }>()
  private readonly local = new WeakSet<Entry>()

  constructor(private readonly guard: Guard) {}

  /** The formats that may have entries, `shared`, and the groups of versions. */
  groups(): string[] {
    return this.guard.list(OWN_FOLDER).filter((name) => !name.startsWith('.') && !name.endsWith('.lock'))
  }

  /** The names that have an entry in a group: a format, or `shared`. */
  names(group: string): string[] {
    return this.guard.list(`${OWN_FOLDER}/${group}`).flatMap((file) => /^(.*)\.entry$/s.exec(file)?.[1] ?? [])
  }

  get(group: string, name: string): Entry | undefined {
    const path = pathOf(group, name)
    let known = this.entries.get(path)
    if (!known) {
      const stamp = this.stampOf(path)
      known = { stamp, entry: stamp === undefined ? undefined : this.read(path, folderOf(group, name)) }
      this.entries.set(path, known)
    }
    return known.entry
  }

  /** Like `get`, for an entry that another thread may have written since. */
  reread(group: string, name: string): Entry | undefined {
    this.forgetIfChanged(pathOf(group, name))
    return this.get(group, name)
  }

  /** Reads the entries that other builds have written since, and returns whether there were any. */
  refresh(): boolean {
    return [...this.entries.keys()].filter((path) => this.forgetIfChanged(path)).length > 0
  }

  /** Whether an entry was made in this very folder. */
  isLocal(entry: Entry): boolean {
    return this.local.has(entry)
  }

  /** With `isLocal`, the entry is sealed as made in this folder. */
  set(group: string, name: string, entry: Entry, isLocal = true): void {
    const path = pathOf(group, name)
    const json = Buffer.from(JSON.stringify(entry))
    const header = isLocal ? `${digest(json)} ${this.sealOf(digest(json))}` : digest(json)
    this.guard.write(path, Buffer.concat([Buffer.from(`${header}\n`), json]))
    this.entries.set(path, { entry, stamp: this.stampOf(path) })
    if (isLocal) this.local.add(entry)
  }

  delete(group: string, name: string): void {
    this.guard.remove(pathOf(group, name))
    this.entries.delete(pathOf(group, name))
  }

  private forgetIfChanged(path: string): boolean {
    const known = this.entries.get(path)
    return known !== undefined && known.stamp !== this.stampOf(path) && this.entries.delete(path)
  }

  private stampOf(path: string): string | undefined {
    return this.guard.mayRead(path) ? stampOf(join(this.guard.root, path)) : undefined
  }

  /** The seal depends on the folder's identity, so a ledger from elsewhere cannot have it. */
  private sealOf(checksum: string): string {
    return digest([this.guard.identity, checksum])
  }

  private read(path: string, folder: string): Entry | undefined {
    const parsed = parseEntry(readIfPossible(join(this.guard.root, path)))
    if (!parsed) return undefined
    const { entry, checksum, seal } = parsed
    if (seal === this.sealOf(checksum)) {
      this.local.add(entry)
      return entry
    }
    const files = entry.files.filter(([file]) => file.startsWith(`${folder}/`) && !isInGitFolder(file))
    // Under --safe an unsealed entry does not count as cached, or its files would be published unchecked.
    const isBelieved = files.length === entry.files.length && !this.guard.safe
    return isBelieved ? entry : { ...entry, files, basis: undefined, summary: undefined, stamps: undefined }
  }
}

const VERSION_GROUP = 'version='

/** The group of an older version of the site. */
export const versionGroup = (label: string): string => VERSION_GROUP + label

export const labelOfGroup = (group: string): string | undefined =>
  group.startsWith(VERSION_GROUP) ? group.slice(VERSION_GROUP.length) : undefined

/** The folder of OUT that an entry may speak for. */
function folderOf(group: string, name: string): string {
  const label = labelOfGroup(group)
  return label !== undefined ? `html/${VERSIONS_FOLDER}/${label}` : group === 'shared' ? name : group
}

const pathOf = (group: string, name: string): string => `${OWN_FOLDER}/${group}/${name}.entry`
