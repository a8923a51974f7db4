import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { perObject } from '../../syntax/per-object.ts'
import { inputsHold } from '../files/inputs.ts'
import type { Format } from '../formats/formats.ts'
import type { ManualBuilder } from '../manual-builder.ts'
import type { Bench } from '../workshop.ts'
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

/** Those that this process made, which count even when the cache is off. */
const ownBases = new WeakSet<Basis>()

/** Notes what an edition was built from. */
export function makeBasis(
  { builder, key, day }: Bench,
  neighbours: Basis['neighbours'],
  diagnostics: readonly Diagnostic[],
): Basis {
  const basis = {
    key,
    inputs: builder.files.inputs(),
    neighbours,
    day: mayShowTheDate(builder) ? day : undefined,
    diagnostics,
  }
  ownBases.add(basis)
  return basis
}

/** The ledger's entry, if the manual's own files and settings are as they were then. */
export function currentEntry(
  ledger: Ledger,
  { builder, key, day }: Bench,
  format: Format,
  useCache: boolean,
): (Entry & { basis: Basis }) | undefined {
  const entry = ledger.get(format, builder.manual.name)
  const basis = entry?.basis
  if (!basis || !(useCache || ownBases.has(basis)) || basis.key !== key || (basis.day ?? day) !== day) return undefined
  return inputsHold(builder.host, basis.inputs) ? { ...entry, basis } : undefined
}
