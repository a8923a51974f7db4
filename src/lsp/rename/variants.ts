/** Loads a manual as it is under other formats and flags than its own, and with edits that are not made yet. */
import type { Document } from '../../document/document.ts'
import { loadDocument } from '../../document/load.ts'
import { makeVersionFile } from '../../pipeline/files/version-file.ts'
import { ProjectSources } from '../../pipeline/includes/project-sources.ts'
import type { ManualBuilder } from '../../pipeline/manual-builder.ts'
import type { Host } from '../../syntax/host.ts'
import { LENIENT } from '../../syntax/policy.ts'
import type { StretchCache } from '../../syntax/stretch-cache.ts'
import type { Scan } from './scan.ts'

export interface Variant {
  readonly formats: readonly string[]
  readonly flags: ReadonlyMap<string, string>
}

/** Up to this many flags, every combination is tried. */
const FEW_FLAGS = 3

export function sourceRules({ manual, host }: ManualBuilder): ProjectSources {
  return new ProjectSources(host, manual, '.', () => makeVersionFile(manual.path, manual.version))
}

function combinations([first, ...rest]: readonly string[]): string[][] {
  return first === undefined ? [[]] : combinations(rest).flatMap((set) => [set, [first, ...set]])
}

/** Each format that the manual asks about, with each of its flags set and clear. */
export function variantsOf({ manual }: ManualBuilder, files: readonly Scan[]): Variant[] {
  const asked = new Set(['html', 'info', ...files.flatMap(({ formats }) => [...formats])])
  const formats = [...asked].flatMap((format) => {
    if (format === 'plaintext') return [['plaintext', 'info']]
    return /^(html|info|tex|latex|docbook|xml|epub)$/.test(format) ? [[format]] : []
  })
  const flags = [...new Set(files.flatMap((file) => [...file.flags]))]
  const turned = flags.length <= FEW_FLAGS ? combinations(flags) : [[], ...flags.map((flag) => [flag]), flags]
  return turned.flatMap((names) => {
    const own = new Map(manual.flags)
    for (const name of names) if (!own.delete(name)) own.set(name, '1')
    return formats.map((conditions) => ({ formats: conditions, flags: own }))
  })
}

/** `replaced` gives the bytes of an edited file. */
export function variantLoader(
  builder: ManualBuilder,
  cache: StretchCache,
  replaced: (path: string) => Uint8Array | undefined = () => undefined,
): (variant: Variant) => Document {
  const { path, searchPath } = builder.manual
  const host: Host = {
    exists: (file) => builder.host.exists(file),
    read: (file) => replaced(file) ?? builder.host.read(file),
  }
  const options = { host, searchPath, sources: sourceRules(builder), cache, policy: LENIENT }
  return (variant) => loadDocument(path, host.read(path) ?? new Uint8Array(), { ...options, ...variant })
}
