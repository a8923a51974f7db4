import { createRequire } from 'node:module'
import { dirname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import * as v from 'valibot'
import type { Host } from '../syntax/host.ts'
import { Config } from './config-schema.ts'
import { digest } from './digest.ts'
import { reasonOf, UsageError } from './errors.ts'

const DEFAULT_FILES = ['texi.config.json', 'texi.config.js']

export interface LoadedConfig {
  readonly config: Config
  /** The folder to which its paths are relative. */
  readonly base: string
}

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

async function importDefault(path: string, bytes: Uint8Array): Promise<unknown> {
  try {
    // Node keeps each module that it has loaded, so an edited one needs another address.
    delete createRequire(import.meta.url).cache[resolve(path)]
    const module: { default?: unknown } = await import(`${pathToFileURL(path).href}?${digest(bytes)}`)
    return module.default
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
  const result = v.safeParse(Config, value, {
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
  const value = /\.[cm]?js$/.test(path) ? await importDefault(path, bytes) : parseJson(path, bytes)
  return { config: validate(path, value), base: dirname(path) }
}
