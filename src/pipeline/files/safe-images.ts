import { withoutScripts } from '../../site/safe-svg.ts'
import type { Host } from '../../syntax/host.ts'
import { perObject } from '../../syntax/per-object.ts'
import { textFile } from '../../syntax/text-file.ts'

const cleaned = perObject((bytes: Uint8Array): Uint8Array => Buffer.from(withoutScripts(textFile('', bytes).text)))

/** A host whose SVG files can run nothing, whichever format copies them. */
export function withSafeImages(host: Host): Host {
  return {
    exists: (path) => host.exists(path),
    refusal: (path) => host.refusal?.(path),
    read(path) {
      const bytes = host.read(path)
      return bytes && /\.svg$/i.test(path) ? cleaned(bytes) : bytes
    },
  }
}
