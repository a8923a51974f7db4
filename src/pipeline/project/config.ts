import { existsSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import * as v from 'valibot'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { Host } from '../../syntax/host.ts'
import { textFile } from '../../syntax/text-file.ts'
import { reasonOf, UsageError } from '../errors.ts'
import { withSlashes } from '../files/paths.ts'
import { type Config, configSchema, type ManualConfig } from './config-schema.ts'

const DEFAULT_FILES = ['texi.config.json', 'texi.config.js', 'texi.config.mjs', 'texi.config.cjs']

export interface LoadedConfig {
  readonly config: Config
  /** The folder to which its paths are relative. */
  readonly base: string
  /** Changes with the code of `texi.config.js`, and with that of the modules that it imports. */
  readonly digest?: string | undefined
  readonly path?: string
  readonly diagnostics: readonly Diagnostic[]
}

/** The path of the configuration in a folder. */
export const configIn = (folder: string): string | undefined =>
  DEFAULT_FILES.map((file) => join(folder, file)).find(existsSync)

function parseJson(path: string, text: string, hint: string | undefined): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    const [, reason = reasonOf(error), offset] = /^(.*) in JSON at position (\d+)/s.exec(reasonOf(error)) ?? []
    const line = offset && `:${text.slice(0, Number(offset)).split('\n').length}`
    throw new UsageError(`${path}${line ?? ''}: this is not valid JSON: ${reason}`, hint)
  }
}

interface Contents {
  readonly value: unknown
  readonly digest?: string
  readonly diagnostics: readonly Diagnostic[]
}

function readJson(path: string, bytes: Uint8Array): Contents {
  const { text, diagnostics } = textFile(path, bytes)
  const [fault] = diagnostics
  return { value: parseJson(path, text, fault && `${fault.message}; ${fault.hint}`), diagnostics }
}

async function importDefault(host: Host, path: string, bytes: Uint8Array): Promise<Contents> {
  const { importUserModule, moduleFile } = await import('../files/user-module.ts')
  const { diagnostics } = moduleFile(path, bytes)
  try {
    return { ...(await importUserModule(host, path)), diagnostics }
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
export async function loadConfig(
  host: Host,
  named: string | undefined,
  safe: boolean,
  folder = '.',
): Promise<LoadedConfig> {
  const isAllowed = (file: string): boolean => !safe || file.endsWith('.json')
  const [path, rival] =
    named === undefined
      ? DEFAULT_FILES.map((file) => withSlashes(join(folder, file))).filter(
          (file) => isAllowed(file) && host.exists(file),
        )
      : [named]
  if (path === undefined) return { config: {}, base: folder, diagnostics: [] }
  if (rival) throw new UsageError(`there is both a ${path} and a ${rival}`, 'remove one, or choose with --config')
  if (!isAllowed(path)) throw new UsageError(`--safe runs none of the project's code, so it cannot use ${path}`)
  const bytes = host.read(path)
  if (!bytes) throw new UsageError(`cannot read the configuration ${path}`)
  const { value, ...rest } = /\.[cm]?js$/.test(path) ? await importDefault(host, path, bytes) : readJson(path, bytes)
  return { ...rest, config: validate(path, value), base: dirname(path), path }
}

/** Tells the projects that share an output folder apart. A project stays the same when it gains a configuration. */
export function projectId({ base, path }: LoadedConfig, out: string): string {
  const isUsual = path === undefined || DEFAULT_FILES.includes(basename(path))
  return withSlashes(relative(out, isUsual ? base : path))
}

/** The settings under `manuals` that are for a manual, by its path or by one of its names. */
export function ownSettings(
  { config, base }: Pick<LoadedConfig, 'config' | 'base'>,
  path: string,
  names: readonly string[],
): ManualConfig[] {
  const all = Object.entries(config.manuals ?? {})
  const own = all.filter(([key]) => names.includes(key) || resolve(base, key) === resolve(path))
  // What is said of one translation wins over what is said of all.
  const isForAll = ([key]: (typeof all)[number]): boolean => key === names[0] && new Set(names).size > 1
  return [...own.filter(isForAll), ...own.filter((entry) => !isForAll(entry))].map(([, settings]) => settings)
}
