/** Reads the files that the settings of a site name. Their paths are from the folder of the configuration. */
import { resolve } from 'node:path'
import type { SiteSettings } from '../../site/settings.ts'
import { textFile } from '../../syntax/text-file.ts'
import { UsageError } from '../errors.ts'
import { shortPath } from '../files/paths.ts'
import type { ThemeRequest } from './themes.ts'

export type FileRequest = Pick<ThemeRequest, 'host' | 'base' | 'safe' | 'report'>

export const read = ({ host, base }: FileRequest, path: string): Uint8Array | undefined =>
  host.read(shortPath(resolve(base, path)))

export function decode(request: FileRequest, path: string, bytes: Uint8Array | undefined): string {
  if (!bytes) return ''
  const { text, diagnostics } = textFile(shortPath(resolve(request.base, path)), bytes)
  request.report?.(diagnostics)
  return text
}

export function readConfigured(request: FileRequest, setting: keyof SiteSettings, path: string): Uint8Array {
  const bytes = read(request, path)
  if (bytes) return bytes
  throw new UsageError(
    `cannot read ${path}, which site.${setting} names`,
    request.host.refusal?.(resolve(request.base, path)),
  )
}
