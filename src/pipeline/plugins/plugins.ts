/** Turns the configuration's plugins into formats that run them. It is loaded only if there are any. */
import type { Backend, BackendSetup } from '../../backends/backend.ts'
import type { Handlers } from '../../backends/derived/content.ts'
import { withHandlers } from '../../backends/derived/replace.ts'
import { KNOWN_MANUALS } from '../../site/links/known-manuals.ts'
import type { SiteSettings } from '../../site/settings.ts'
import { PluginError } from '../errors.ts'
import { isPlainPath } from '../files/paths.ts'
import type { BackendFactory, Format, FormatRow, FormatTable } from '../formats/formats.ts'
import { refusingUncomparable } from './answers.ts'
import { guarded, guardedBackend } from './guard.ts'
import { guardedHandlers } from './handlers.ts'
import { withOrigins } from './pages/origins.ts'
import type { PageProcessor } from './pages/processor.ts'
import type { RehypeProcessor } from './pages/rehype.ts'
import type { PluginSettings } from './settings.ts'
import { AFTER_TRANSFORMS, type DocumentLoader, transformingLoader } from './transforms.ts'

export interface Plugins {
  /** Changes with the configuration and the modules that it imports. */
  readonly digest: string | undefined
  /** The built-in formats with the configuration's handlers, and the configuration's own. */
  readonly formats: FormatTable
  /** Loads a document through the transforms, if there are any. */
  readonly loader: DocumentLoader | undefined
  /** Only a format that has unified plugins has one. */
  readonly processors: ReadonlyMap<Format, PageProcessor>
  /** That of HTML, which also takes the site's own pages. */
  readonly rehype: RehypeProcessor | undefined
}

function checked(plugin: string, unchecked: Backend | undefined): Backend {
  if (!unchecked) throw new PluginError(`${plugin} failed: its 'create' returned no backend`)
  const backend = guardedBackend(plugin, unchecked)
  return {
    ...backend,
    formats: backend.formats ?? [],
    outputs(document) {
      const paths = backend.outputs(document)
      const stray = paths.find((path) => !isPlainPath(path))
      if (stray !== undefined)
        throw new PluginError(`${plugin} failed: its output ${stray} would lie outside its folder`)
      return paths
    },
    render(path, context) {
      const output = backend.render(path, refusingUncomparable(context))
      if (typeof output === 'string' || output instanceof Uint8Array) return output
      throw new PluginError(`${plugin} failed: it made neither a string nor bytes for ${path}`)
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

export async function loadPlugins(
  builtIn: FormatTable,
  settings: PluginSettings & { readonly site?: SiteSettings | undefined },
  digest: string | undefined,
): Promise<Plugins> {
  const { backends = {}, transforms = [], rehypePlugins = [], remarkPlugins = [], site = {} } = settings
  const ownHandlers = settings.handlers && guardedHandlers(settings.handlers)
  const processors = new Map<Format, PageProcessor>()
  const rehype =
    rehypePlugins.length > 0 ? new (await import('./pages/rehype.ts')).RehypeProcessor(rehypePlugins, site) : undefined
  if (rehype) processors.set('html', rehype)
  if (remarkPlugins.length > 0)
    processors.set('markdown', new (await import('./pages/remark.ts')).RemarkProcessor(remarkPlugins))

  async function load(format: Format, row: FormatRow): Promise<BackendFactory> {
    const create = await row.load()
    const handlers = processors.has(format) ? withOrigins(ownHandlers) : ownHandlers
    const wrapHandlers = handlers && ((others: Handlers): Handlers => withHandlers(others, handlers))
    return (options, siteOfManual) => {
      const backend = create({ ...options, handlers, wrapHandlers }, siteOfManual)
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
      load: async () => userFactory(format, create, ownHandlers),
    })
  const loader = transforms.length > 0 ? transformingLoader(transforms) : undefined
  return { digest, formats, loader, processors, rehype }
}
