/** Turns the configuration's plugins into formats that run them. It is loaded only if there are any. */
import type { Backend, BackendSetup } from '../../backends/backend.ts'
import type { Handlers } from '../../backends/derived/content.ts'
import { withHandlers } from '../../backends/derived/replace.ts'
import type { Document } from '../../document/document.ts'
import { type LoadOptions, parseWithTop } from '../../document/resolve.ts'
import { KNOWN_MANUALS } from '../../site/links/known-manuals.ts'
import { RenderError } from '../errors.ts'
import { isPlainPath } from '../files/paths.ts'
import type { BackendFactory, Format, FormatRow, FormatTable } from '../formats/formats.ts'
import { fromUnist } from './from-unist.ts'
import { guarded, guardedBackend, pluginName } from './guard.ts'
import { guardedHandlers } from './handlers.ts'
import type { PluginSettings, Transform } from './settings.ts'
import { toUnist } from './to-unist.ts'
import { isRoot } from './tree.ts'

export type DocumentLoader = (
  path: string,
  bytes: Uint8Array,
  options: LoadOptions,
  manual: Parameters<Transform>[1],
) => Document

function transformingLoader(transforms: readonly Transform[]): DocumentLoader {
  return (path, bytes, options, manual) => {
    const stretches = parseWithTop(path, bytes, options)
    let tree = toUnist(stretches)
    for (const [position, transform] of transforms.entries()) {
      const name = pluginName('transforms', position, transform)
      const result = guarded(name, () => transform(tree, manual))
      if (isRoot(result)) tree = result
      // An arrow function that only assigns returns what it assigned.
      else if (Array.isArray(result) && result !== tree.children)
        throw new RenderError(`${name} failed: it returned an array, but must change the tree or return a root`)
    }
    return guarded(AFTER_TRANSFORMS, () => fromUnist(tree, { path, options, stretches }))
  }
}

const AFTER_TRANSFORMS = "reading the tree that the configuration's transforms left"

function checked(plugin: string, unchecked: Backend | undefined): Backend {
  if (!unchecked) throw new RenderError(`${plugin} failed: its 'create' returned no backend`)
  const backend = guardedBackend(plugin, unchecked)
  return {
    ...backend,
    formats: backend.formats ?? [],
    outputs(document) {
      const paths = backend.outputs(document)
      const stray = paths.find((path) => !isPlainPath(path))
      if (stray !== undefined)
        throw new RenderError(`${plugin} failed: its output ${stray} would lie outside its folder`)
      return paths
    },
    render(path, context) {
      const output = backend.render(path, context)
      if (typeof output === 'string' || output instanceof Uint8Array) return output
      throw new RenderError(`${plugin} failed: it made neither a string nor bytes for ${path}`)
    },
  }
}

function userFactory(
  format: Format,
  create: (setup: BackendSetup) => Backend,
  handlers: BackendSetup['handlers'],
): BackendFactory {
  const plugin = `the backend '${format}'`
  return ({ name, fileName, today }) => {
    const backend = guarded(plugin, () => create({ name, fileName, today, manuals: KNOWN_MANUALS, handlers }))
    return guardedBackend(plugin, checked(plugin, backend))
  }
}

export function withPlugins(
  builtIn: FormatTable,
  settings: PluginSettings,
): { formats: FormatTable; loader: DocumentLoader | undefined } {
  const { backends = {}, transforms = [], rehypePlugins = [], remarkPlugins = [] } = settings
  const handlers = settings.handlers && guardedHandlers(settings.handlers)
  const wrapHandlers = handlers && ((others: Handlers): Handlers => withHandlers(others, handlers))

  async function load(format: Format, row: FormatRow): Promise<BackendFactory> {
    let create = await row.load()
    if (format === 'html' && rehypePlugins.length > 0)
      create = (await import('./unified.ts')).withRehype(create, rehypePlugins)
    if (format === 'markdown' && remarkPlugins.length > 0)
      create = (await import('./unified.ts')).withRemark(create, remarkPlugins)
    return (options, site) => {
      const backend = create({ ...options, handlers, wrapHandlers }, site)
      return transforms.length > 0 ? guardedBackend(AFTER_TRANSFORMS, backend) : backend
    }
  }

  const formats = new Map<Format, FormatRow>()
  for (const [format, row] of builtIn) formats.set(format, { ...row, load: () => load(format, row) })
  for (const [format, { create, ...place }] of Object.entries(backends))
    formats.set(format, {
      ...place,
      paging: { caseSafe: true },
      holdsTime: true,
      load: async () => userFactory(format, create, handlers),
    })
  return { formats, loader: transforms.length > 0 ? transformingLoader(transforms) : undefined }
}
