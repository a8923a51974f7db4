/** Recognizes the Texinfo that `-f texinfo` wrote, which a search would take for a second manual of the same name. */
import { basename, dirname, join, relative, resolve } from 'node:path'
import { isFile, readIfPossible } from '../files/disk-host.ts'
import { isInside, withSlashes } from '../files/paths.ts'
import { Guard, OWN_FOLDER } from './guard.ts'
import { Ledger } from './ledger.ts'
import { ownerByClaim } from './ownership.ts'

/**
 * Whether a file found under `root` is as a build left it in `OUT/FORMAT/NAME/`. That OUT may be the project's own
 * folder, or that of an earlier build. Whoever searches inside a format's folder means the files there.
 */
export function isWrittenByBuild(root: string, path: string): boolean {
  const folder = dirname(resolve(path))
  const [name, format, out] = [basename(folder), basename(dirname(folder)), dirname(dirname(folder))]
  if (!isInside(root, out) || !isFile(join(out, OWN_FOLDER, format, `${name}.entry`))) return false
  const inOut = withSlashes(relative(out, path))
  const ledger = new Ledger(new Guard(out, true))
  // The site's copy for download is among the files that all manuals share.
  const entries = [ledger.get(format, name), ledger.get('shared', format)]
  const record = entries.flatMap((entry) => entry?.files ?? []).find(([listed]) => listed === inOut)
  const bytes = record && readIfPossible(path)
  return bytes !== undefined && ownerByClaim({ record, isLocal: true }, bytes) !== 'other'
}
