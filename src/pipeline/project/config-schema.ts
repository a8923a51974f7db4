import * as v from 'valibot'
import { type Code, SEVERITIES } from '../../diagnostics/codes.ts'
import { choice, settingsObject } from '../../diagnostics/settings-object.ts'
import { SiteSettings } from '../../site/settings.ts'
import { EpubSettings, PdfSettings } from '../formats/book-settings.ts'
import { FORMATS } from '../formats/formats.ts'
import { PLUGIN_SETTINGS, type PluginSettings } from '../plugins/settings.ts'

const CODES = Object.keys(SEVERITIES).filter((code): code is Code => Object.hasOwn(SEVERITIES, code))

function setting<Schema extends v.GenericSchema>(
  schema: Schema,
  description: string,
): v.OptionalSchema<
  v.SchemaWithPipe<readonly [Schema, v.DescriptionAction<v.InferOutput<Schema>, string>]>,
  undefined
> {
  return v.optional(v.pipe(schema, v.description<v.InferOutput<Schema>, string>(description)))
}

const NODES = v.union([v.string(), v.array(v.string())])
const MAN_PAGES = v.record(
  v.pipe(v.string(), v.regex(/^\w[\w.+-]*\.\d\w*$/, "this must be a page's name and section, such as foo.1")),
  v.union([
    NODES,
    settingsObject({ description: v.optional(v.string()), sections: v.optional(v.record(v.string(), NODES)) }),
  ]),
)

const PER_MANUAL = {
  formats: setting(v.array(choice('format', FORMATS)), 'The formats to build.'),
  theme: setting(v.string(), 'The theme of the HTML.'),
  include: setting(v.array(v.string()), 'More folders in which to look for included files and images.'),
  define: setting(v.record(v.string(), v.string()), 'Flags to set, as @set does.'),
  undefine: setting(v.array(v.string()), 'Flags to clear, as @clear does.'),
  strict: setting(v.boolean(), 'Fail on warnings.'),
  force: setting(v.boolean(), 'Write the output despite errors.'),
  messages: setting(
    v.record(choice('message code', CODES), choice('level', ['error', 'warning', 'off'])),
    'Raises, lowers or silences messages, by their code.',
  ),
  fallbacks: setting(
    v.boolean(),
    'Let the site, EPUB, Markdown and PDF take formulas and figures from @tex and @iftex.',
  ),
  version: setting(v.string(), 'The version for a missing version.texi.'),
  pdf: setting(PdfSettings, 'The paper and the fonts of the PDF.'),
  epub: setting(EpubSettings, 'The cover of the EPUB.'),
  man: setting(MAN_PAGES, 'The man pages, by the name of their file, each with the nodes that it is made of.'),
}

const ONE_MANUAL = {
  name: setting(
    v.pipe(v.string(), v.regex(/^[^.\\/:*?"<>|\x00-\x1f][^\\/:*?"<>|\x00-\x1f]*$/, 'this must be a plain name')),
    'The name to build it under, in place of that of its @setfilename.',
  ),
  ...PER_MANUAL,
}

export const ManualConfig = settingsObject(ONE_MANUAL)
export type ManualConfig = v.InferOutput<typeof ManualConfig>

export const Config = settingsObject({
  $schema: v.optional(v.string()),
  sources: setting(v.array(v.string()), 'The files, folders or globs in which to find the manuals.'),
  out: setting(v.string(), 'The output folder.'),
  quiet: setting(v.boolean(), 'Print only errors and warnings.'),
  cache: setting(v.boolean(), 'Skip the manuals that have not changed since the last build.'),
  ...PER_MANUAL,
  manuals: setting(
    v.record(v.string(), ManualConfig),
    'Settings for single manuals, by name or by the path of the top file.',
  ),
  site: setting(SiteSettings, 'The settings of the HTML site.'),
})
export type Config = v.InferOutput<typeof Config> & PluginSettings

/** `Config` is what JSON can say. JavaScript can add plugins, and with them formats. */
export function configSchema(ownFormats: readonly string[]): v.GenericSchema<unknown, Config> {
  const formats = v.optional(v.array(choice('format', [...FORMATS, ...ownFormats])))
  const manuals = v.optional(v.record(v.string(), settingsObject({ ...ONE_MANUAL, formats })))
  return settingsObject({ ...Config.entries, formats, manuals, ...PLUGIN_SETTINGS })
}
