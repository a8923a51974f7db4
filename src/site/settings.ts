import * as v from 'valibot'
import { choice, settingsObject } from '../diagnostics/settings-object.ts'
import { WORDS } from '../document/translations.ts'
import { PAGE_PHRASES, SCRIPT_PHRASES } from './controls.ts'

export const described = <Schema extends v.GenericSchema>(schema: Schema, description: string) =>
  v.optional(v.pipe(schema, v.description<v.InferOutput<Schema>, string>(description)))

const WebAddress = v.pipe(v.string(), v.regex(/^https?:\/\/[^\s/]+\S*$/, 'this must start with https:// or http://'))
const Color = v.pipe(v.string(), v.regex(/^[#\w][\w\s(),.%/-]*$/, 'this must be a CSS colour, such as #0b6e4f'))

const VersionLabel = v.pipe(
  v.string(),
  v.regex(
    /^(?![. ])[^\\/:*?"<>|\x00-\x1f]*[^. \\/:*?"<>|\x00-\x1f]$/,
    'a label becomes a folder, so it must be a plain name',
  ),
)

const codeLanguage = described(v.string(), 'The language of each @example that names none; "text" for no colours.')

const autoLinks = described(v.boolean(), 'Whether @code{name} links to the definition of name. The default is true.')
const autoLinksExclude = described(
  v.array(v.string()),
  'Names that never become such links. A final * stands for any text.',
)

const PHRASES = [...new Set([...WORDS, ...SCRIPT_PHRASES, ...PAGE_PHRASES])]

const ManualSettings = settingsObject({
  category: described(v.string(), 'Its heading on the front page. The default is its @dircategory.'),
  description: described(v.string(), 'Its description on the front page.'),
  codeLanguage,
  autoLinks,
  autoLinksExclude,
})

/** The `site` part of the configuration. */
export const SiteSettings = settingsObject({
  title: described(v.string(), 'The name of the site.'),
  description: described(v.string(), 'A sentence for the front page.'),
  language: described(v.string(), 'The language of the pages that declare none. The default is "en".'),
  phrases: described(
    v.record(v.string(), v.record(choice('phrase', PHRASES), v.string())),
    "Words in the place of texi's own, by language and then by their English form.",
  ),
  split: described(
    choice('kind of split', ['node', 'section', 'chapter']),
    'What starts a page. The default is "node".',
  ),
  versions: described(
    v.record(VersionLabel, v.pipe(v.string(), v.nonEmpty('this must name a git revision'))),
    'Older versions to publish beside the current one: a git revision for each label.',
  ),
  lastUpdated: described(v.boolean(), "Whether each page shows the date of its source's last commit."),
  url: described(WebAddress, 'Where the site is published, for a sitemap and canonical links.'),
  editUrl: described(WebAddress, 'The address of "Edit this page", in which {path} and {line} are filled in.'),
  logo: described(v.string(), 'An image for the header, which is also the icon of the pages.'),
  colors: described(
    settingsObject({
      accent: described(Color, 'The colour of links and highlights.'),
      accentDark: described(Color, 'The same in the dark. The default is a lighter tint of the accent.'),
    }),
    'The colours of the theme.',
  ),
  css: described(v.array(v.string()), "Style sheets to add after the theme's."),
  links: described(v.record(v.string(), WebAddress), 'Links for the header, by their text.'),
  pages: described(v.array(v.string()), 'Markdown files or globs that join the site, in order.'),
  files: described(v.array(v.string()), 'Files to copy into the site as they are, each under the same path.'),
  codeLanguage,
  autoLinks,
  autoLinksExclude,
  keys: described(v.boolean(), "Whether Info's keys n, p, u and t work. The default is true."),
  gnuFileNames: described(v.boolean(), "Keep all GNU's file names, even those that differ only in letter case."),
  externalManuals: described(
    v.record(v.string(), v.string()),
    'The addresses of manuals elsewhere, by name: a folder of pages, or one .html file.',
  ),
  manuals: described(v.record(v.string(), ManualSettings), 'Settings for single manuals, by name.'),
})
export type SiteSettings = v.InferOutput<typeof SiteSettings>
