/** The words of the site's controls, by their English form. `{}` stands for a name or a number. */

/** Those that the script in the page needs. A page carries the ones that differ from English. */
export const SCRIPT_PHRASES = [
  'Search',
  'Search all manuals',
  'Search this manual',
  'All manuals',
  'Close',
  'Results',
  'choose',
  'open',
  'close',
  'Type a name, a key sequence or some words.',
  'Showing results for “{}”.',
  'Searching…',
  'Nothing found for “{}”.',
  'Tick “All manuals” to look further.',
  'Index',
  'Section',
  'Text',
  'Copy',
  'Copied',
  'Pages under {}',
  '1 entry',
  '{} entries',
] as const
export type ScriptPhrase = (typeof SCRIPT_PHRASES)[number]

export const PAGE_PHRASES = [
  'Skip to content',
  'Outline',
  'Switch between light and dark',
  'Breadcrumbs',
  'On this page',
  'Previous and next',
  'Keys',
  'Edit this page',
  'One page',
  'More…',
  'Filter this index',
  'Link to this place',
  'Link to {}',
  'Documentation',
  'Manuals',
  'Other manuals',
  'Guides',
  'Page not found',
  'There is nothing at this address. The page may have been renamed or removed.',
  'Go to {}',
  'Done',
  'To do',
  'Language',
  'Version',
  'Latest',
  'This page describes version {}.',
  'Go to the latest version',
  'Download',
  'Last updated: {}',
] as const
export type ControlPhrase = ScriptPhrase | (typeof PAGE_PHRASES)[number]

/** The id of the element that holds a page's script phrases, as JSON. */
export const PHRASES_ID = 'texi_phrases'

export const fillGap = (phrase: string, value: string | number = ''): string =>
  phrase.replace('{}', () => String(value))
