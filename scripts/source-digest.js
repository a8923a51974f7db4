import { createHash } from 'node:crypto'
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** A fingerprint of all that goes into the bundle. */
export function sourceDigest() {
  const hash = createHash('sha256')
  for (const file of ['package.json', 'package-lock.json', 'tsconfig.json', 'tsconfig.types.json'])
    hash.update(readFileSync(file))
  for (const folder of ['src', 'themes', 'scripts']) {
    for (const file of readdirSync(folder, { recursive: true }).sort()) {
      const path = join(folder, file)
      if (statSync(path).isFile()) hash.update(readFileSync(path))
    }
  }
  return hash.digest('hex').slice(0, 16)
}

const STAMP = 'dist/.built-from'

export const stampDist = (digest) => writeFileSync(STAMP, digest)

export const isUpToDate = () => existsSync(STAMP) && readFileSync(STAMP, 'utf8') === sourceDigest()
