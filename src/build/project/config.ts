import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import * as v from 'valibot'
import type { Host } from '../../syntax/host.ts'
import { reasonOf, UsageError } from '../errors.ts'
import { type Config, configSchema } from './config-schema.ts'

const DEFAULT_FILES = ['texi.config.json', 'texi.config.js', 'texi.config.mjs', 'texi.config.cjs']

export interface LoadedConfig {
  readonly config: Config
  /** The folder to which its paths are relative. */
  readonly base: string
  /** Changes with the code of `texi.config.js`, and with that of the modules that it imports. */
  readonly digest?: string | undefined
}

/** The path of the configuration in a folder. */
export const configIn = (folder: string): string | undefined =>
  DEFAULT_FILES.map((file) => join(folder, file)).find(existsSync)

function parseJson(path: string, bytes: Uint8Array): unknown {
  const utf16 = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : undefined
  const text = new TextDecoder(utf16 ?? 'utf-8').decode(bytes)
  try {
    return JSON.parse(text)
  } catch (error) {
    const [, reason = reasonOf(error), offset] = /^(.*) in JSON at position (\d+)/s.exec(reasonOf(error)) ?? []
    const line = offset && `:${text.slice(0, Number(offset)).split('\n').length}`
    throw new UsageError(`${path}${line ?? ''}: this is not valid JSON: ${reason}`)
  }
}

async function importDefault(host: Host, path: string): Promise<{ value: unknown; digest: string }> {
  try {
    return await (await import('../files/user-module.ts')).importUserModule(host, path)
  } catch (error) {
    throw new UsageError(`${path}: ${reasonOf(error)}`)
  }
}

function validate(path: string, value: unknown): Config {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new UsageError(
      `${path} must ${path.endsWith('.json') ? 'hold' : 'have as its default export'} an object of settings`,
    )
  }
  const ownFormats = Object.keys(('backends' in value && value.backends) || {})
  const result = v.safeParse(configSchema(ownFormats), value, {
    message: ({ expected, received }) => `expected ${expected?.toLowerCase()}, but found ${received}`,
  })
  if (result.success) return result.output
  throw new UsageError(result.issues.map((issue) => `${path}: ${v.getDotPath(issue)}: ${issue.message}`).join('\n'))
}

/** Reads the file that `--config` names, or else the one in the current folder, if there is any. */
export async function loadConfig(host: Host, named: string | undefined, safe: boolean): Promise<LoadedConfig> {
  const isAllowed = (file: string): boolean => !safe || file.endsWith('.json')
  const [path, rival] =
    named === undefined ? DEFAULT_FILES.filter((file) => isAllowed(file) && host.exists(file)) : [named]
  if (path === undefined) return { config: {}, base: '.' }
  if (rival) throw new UsageError(`there is both a ${path} and a ${rival}`, 'remove one, or choose with --config')
  if (!isAllowed(path)) throw new UsageError(`--safe runs none of the project's code, so it cannot use ${path}`)
  const bytes = host.read(path)
  if (!bytes) throw new UsageError(`cannot read the configuration ${path}`)
  const { value, digest } = /\.[cm]?js$/.test(path)
    ? await importDefault(host, path)
    : { value: parseJson(path, bytes), digest: undefined }
  return { config: validate(path, value), base: dirname(path), digest }
}
