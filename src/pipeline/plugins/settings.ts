/** What `texi.config.js` can say about plugins. */
import type { Pluggable } from 'unified'
import * as v from 'valibot'
import type { Backend, BackendSetup, ElementHandlers } from '../../backends/backend.ts'
import { settingsObject } from '../../diagnostics/settings-object.ts'
import { FORMATS } from '../formats/formats.ts'
import type { TexinfoRoot } from './tree.ts'

/** Changes the tree, or returns another. It may be asynchronous. */
export type Transform = (tree: TexinfoRoot, manual: { readonly name: string; readonly format: string }) => unknown

const isFunction = (value: unknown): boolean => typeof value === 'function'
const callable = <Type>(): v.CustomSchema<Type, string> => v.custom<Type, string>(isFunction, 'this must be a function')

function isPluggable(value: unknown): boolean {
  if (Array.isArray(value)) return isFunction(value[0])
  const isPreset = typeof value === 'object' && value !== null && ('plugins' in value || 'settings' in value)
  return isPreset || isFunction(value)
}

const unifiedPlugins = v.array(
  v.custom<Pluggable>(isPluggable, 'this must be a plugin, an array of a plugin and its options, or a preset'),
)

const fileName = v.pipe(v.string(), v.regex(/^\w[\w.-]*$/, 'this must be a plain name'))

const UserBackend = v.pipe(
  settingsObject({
    extension: v.optional(fileName),
    main: v.optional(fileName),
    download: v.optional(fileName),
    create: callable<(setup: BackendSetup) => Backend>(),
  }),
  v.check(
    ({ extension, main, download }) => (download ? Boolean(extension && main) : !extension !== !main),
    "a backend needs either an 'extension' or a 'main' file, or both and a 'download'",
  ),
)

const formatName = v.pipe(
  fileName,
  v.check((name) => ![...FORMATS, 'shared'].includes(name.toLowerCase()), 'this name is taken'),
)

export const PLUGIN_SETTINGS = {
  backends: v.optional(v.record(formatName, UserBackend)),
  transforms: v.optional(v.array(callable<Transform>())),
  handlers: v.optional(
    v.custom<ElementHandlers>(
      (value) => typeof value === 'object' && value !== null && Object.values(value).every(isFunction),
      'this must be an object of functions',
    ),
  ),
  rehypePlugins: v.optional(unifiedPlugins),
  remarkPlugins: v.optional(unifiedPlugins),
}

export type PluginSettings = v.InferOutput<v.ObjectSchema<typeof PLUGIN_SETTINGS, undefined>>

export const hasPlugins = (config: object): boolean => Object.keys(PLUGIN_SETTINGS).some((key) => key in config)
