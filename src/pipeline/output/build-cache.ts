import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { perObject } from '../../syntax/per-object.ts'
import { inputsHold } from '../files/inputs.ts'
import type { Format } from '../formats/formats.ts'
import type { ManualBuilder } from '../manual-builder.ts'
import type { ManualEntry } from '../manual-set.ts'
import type { Basis, Entry, Ledger } from './ledger.ts'

const mentionsToday = perObject((bytes: Uint8Array): boolean => {
  const isUtf16 = (bytes[0] ?? 0) >= 0xfe
  return isUtf16 || Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes('@today')
})

function mayShowTheDate({ files, manual }: ManualBuilder): boolean {
  return (
    files.readFiles().some(([, bytes]) => mentionsToday(bytes)) ||
    manual.flags.some(([, value]) => value.includes('@today'))
  )
}

const epoch = (): string => process.env.SOURCE_DATE_EPOCH ?? ''

/** The records that this process made. They are trusted even when the cache is off. */
const ownBases = new WeakSet<Basis>()

/** Notes what an edition was built from. */
export function makeBasis(
  { builder, key, day }: ManualEntry,
  format: Format,
  neighbours: Basis['neighbours'],
  diagnostics: readonly Diagnostic[],
): Basis {
  const basis = {
    key,
    inputs: builder.files.inputs(),
    neighbours,
    day: mayShowTheDate(builder) ? day : undefined,
    epoch: builder.holdsTime(format) ? epoch() : undefined,
    environment: builder.backend(format).environment,
    settings: builder.manual.configured.digest,
    diagnostics,
  }
  ownBases.add(basis)
  return basis
}

/** Whether the files, the configuration and the date are as they were. Flags of the command line may differ. */
export function sourcesHold({ builder, day }: ManualEntry, basis: Basis): boolean {
  const settings = builder.manual.configured.digest
  const isSameTime = (basis.day ?? day) === day && (basis.epoch ?? epoch()) === epoch()
  return isSameTime && (basis.settings ?? settings) === settings && inputsHold(builder.host, basis.inputs)
}

/** Whether two formats were built from one state of the files that both read. */
export function haveSameSources(one: Basis, other: Basis): boolean {
  const states = new Map(other.inputs)
  const differs = ([path, state]: Basis['inputs'][number]): boolean =>
    typeof states.get(path) === typeof state && states.get(path) !== state
  return one.settings === other.settings && !one.inputs.some(differs)
}

/** The ledger's entry, if the manual's own files and settings are as they were then. */
export function currentEntry(
  ledger: Ledger,
  manualEntry: ManualEntry,
  format: Format,
  useCache: boolean,
): (Entry & { basis: Basis }) | undefined {
  const entry = ledger.get(format, manualEntry.builder.manual.name)
  const basis = entry?.basis
  if (!basis || !(useCache || ownBases.has(basis)) || basis.key !== manualEntry.key) return undefined
  if (basis.environment && basis.environment !== manualEntry.builder.backend(format).environment) return undefined
  return sourcesHold(manualEntry, basis) ? { ...entry, basis } : undefined
}
