import { type Arguments, argumentsOf } from './arguments.ts'
import { ACCENT_NAMES, GLYPH_NAMES } from './glyphs.ts'
import { type Placement, placementOf } from './placement.ts'

/**
 * What a command does to a paragraph. An `inline` one starts a paragraph or goes on with it, a `block` one ends it,
 * a `neutral` one may stand inside or between paragraphs, and a `directive` only steers the reading of the source.
 */
type Role = 'inline' | 'block' | 'neutral' | 'directive'

interface Described<Kind, Name, Part> extends Placement {
  /** Chooses the syntax, and the element that the command becomes. */
  kind: Kind
  name: Name
  role: Part
  arguments: Arguments
}

function describe<const Kind extends string, const Name extends string, const Part extends Role>(
  kind: Kind,
  role: Part,
  names: readonly Name[],
): Described<Kind, Name, Part>[] {
  return names.map((name) => ({ kind, name, role, arguments: argumentsOf(name), ...placementOf(kind, name) }))
}

const DEFINITIONS = [
  'deffn',
  'defun',
  'defmac',
  'defspec',
  'defvr',
  'defvar',
  'defopt',
  'deftp',
  'defcv',
  'defivar',
  'defop',
  'defmethod',
  'deftypefn',
  'deftypefun',
  'deftypevr',
  'deftypevar',
  'deftypecv',
  'deftypeivar',
  'deftypeop',
  'deftypemethod',
] as const
export type DefinitionName = (typeof DEFINITIONS)[number]

export const FORMATS = ['html', 'tex', 'latex', 'docbook', 'xml'] as const
const CONDITIONS = [...FORMATS, 'info', 'plaintext']

const ON_OFF = /^(on|off)$/
const ANY = /^/

/** Line commands that set something, with the arguments that each takes. */
export const SETTING_VALUES = {
  allowcodebreaks: /^(true|false)$/,
  codequotebacktick: ON_OFF,
  codequoteundirected: ON_OFF,
  deftypefnnewline: ON_OFF,
  documentencoding: ANY,
  documentlanguage: ANY,
  exampleindent: /^(\d+|asis)$/,
  firstparagraphindent: /^(none|insert)$/,
  fonttextsize: /^1[01]$/,
  footnotestyle: /^(end|separate)$/,
  frenchspacing: ON_OFF,
  headings: /^(on|off|single|double|singleafter|doubleafter)$/,
  kbdinputstyle: /^(code|example|distinct)$/,
  microtype: ON_OFF,
  pagesizes: ANY,
  paragraphindent: /^(\d+|asis|none)$/,
  setchapternewpage: /^(on|off|odd)$/,
  setfilename: ANY,
  urefbreakstyle: /^(after|before|none)$/,
  xrefautomaticsectiontitle: ON_OFF,
} as const

const SETTINGS = Object.keys(SETTING_VALUES).filter((name): name is keyof typeof SETTING_VALUES =>
  Object.hasOwn(SETTING_VALUES, name),
)

const BUILT_IN = [
  ...describe('style', 'inline', [
    'asis',
    'b',
    'cite',
    'clicksequence',
    'code',
    'command',
    'dfn',
    'dmn',
    'emph',
    'env',
    'file',
    'headitemfont',
    'i',
    'indicateurl',
    'kbd',
    'key',
    'math',
    'option',
    'r',
    'samp',
    'sansserif',
    'sc',
    'slanted',
    'strong',
    'sub',
    'sup',
    't',
    'var',
    'w',
  ]),
  ...describe('glyph', 'inline', GLYPH_NAMES),
  ...describe('accent', 'inline', ACCENT_NAMES),
  ...describe('escape', 'inline', ['@', '{', '}', '&', '\\']),
  ...describe('control', 'inline', [' ', '\t', '\n', '.', '?', '!', ':', '-', '/', '|']),
  ...describe('break', 'neutral', ['*']),
  ...describe('reference', 'inline', ['ref', 'xref', 'pxref', 'inforef', 'link']),
  ...describe('url', 'inline', ['url', 'uref', 'email']),
  ...describe('abbreviation', 'inline', ['abbr', 'acronym']),
  ...describe('unicode', 'inline', ['U']),
  ...describe('verb', 'inline', ['verb']),
  ...describe('footnote', 'inline', ['footnote']),
  ...describe('inlineConditional', 'inline', [
    'inlinefmt',
    'inlinefmtifelse',
    'inlineraw',
    'inlineifset',
    'inlineifclear',
  ]),
  ...describe('indexModifier', 'neutral', ['sortas', 'seeentry', 'seealso']),
  ...describe('subentry', 'neutral', ['subentry']),
  ...describe('anchor', 'neutral', ['anchor', 'namedanchor']),
  ...describe('image', 'neutral', ['image']),
  ...describe('aside', 'neutral', ['hyphenation', 'errormsg']),
  ...describe('indent', 'neutral', ['indent', 'noindent']),
  ...describe('raw', 'neutral', FORMATS),
  ...describe('setting', 'neutral', SETTINGS),
  ...describe('switch', 'neutral', [
    'afivepaper',
    'afourlatex',
    'afourpaper',
    'afourwide',
    'bsixpaper',
    'smallbook',
    'finalout',
    'novalidate',
    'raisesections',
    'lowersections',
  ]),
  ...describe('metadata', 'neutral', [
    'settitle',
    'shorttitlepage',
    'title',
    'subtitle',
    'author',
    'nodedescription',
    'xrefname',
  ]),
  ...describe('indexMerge', 'neutral', ['synindex', 'syncodeindex']),
  ...describe('end', 'neutral', ['end']),

  ...describe('node', 'block', ['node']),
  ...describe('section', 'block', [
    'top',
    'part',
    'chapter',
    'section',
    'subsection',
    'subsubsection',
    'centerchap',
    'unnumbered',
    'unnumberedsec',
    'unnumberedsubsec',
    'unnumberedsubsubsec',
    'appendix',
    'appendixsec',
    'appendixsection',
    'appendixsubsec',
    'appendixsubsubsec',
  ]),
  ...describe('bye', 'block', ['bye']),
  ...describe('heading', 'block', ['majorheading', 'chapheading', 'heading', 'subheading', 'subsubheading']),
  ...describe('line', 'block', ['center', 'exdent', 'dircategory']),
  ...describe('titleFont', 'neutral', ['titlefont']),
  ...describe('space', 'block', ['sp']),
  ...describe('pagination', 'block', ['page', 'need', 'vskip']),
  ...describe('insertion', 'block', ['contents', 'shortcontents', 'summarycontents', 'insertcopying', 'maketitle']),
  ...describe('printIndex', 'block', ['printindex']),
  ...describe('floatList', 'block', ['listoffloats']),
  ...describe('display', 'block', [
    'example',
    'lisp',
    'display',
    'format',
    'smallexample',
    'smalllisp',
    'smalldisplay',
    'smallformat',
  ]),
  ...describe('quotation', 'block', ['quotation', 'smallquotation']),
  ...describe('container', 'block', [
    'group',
    'cartouche',
    'indentedblock',
    'smallindentedblock',
    'flushleft',
    'flushright',
    'raggedright',
  ]),
  ...describe('region', 'block', [
    'copying',
    'titlepage',
    'documentdescription',
    'documentinfo',
    'publication',
    'nodedescriptionblock',
  ]),
  ...describe('verbatim', 'block', ['verbatim', 'verbatiminclude']),
  ...describe('displayMath', 'block', ['displaymath']),
  ...describe('list', 'block', ['itemize', 'enumerate']),
  ...describe('table', 'block', ['table', 'ftable', 'vtable']),
  ...describe('multitable', 'block', ['multitable']),
  ...describe('columnFractions', 'block', ['columnfractions']),
  ...describe('item', 'block', ['item', 'itemx', 'headitem', 'tab']),
  ...describe('definition', 'block', [...DEFINITIONS, 'defblock']),
  ...describe('definitionLine', 'block', [...DEFINITIONS.map((name) => `${name}x` as const), 'defline', 'deftypeline']),
  ...describe('menu', 'block', ['menu', 'detailmenu', 'direntry']),
  ...describe('float', 'block', ['float']),
  ...describe('caption', 'block', ['caption', 'shortcaption']),

  ...describe('comment', 'directive', ['c', 'comment']),
  ...describe('value', 'directive', ['value']),
  ...describe('flag', 'directive', ['set', 'clear']),
  ...describe('include', 'directive', ['include']),
  ...describe('macro', 'directive', ['macro', 'rmacro', 'linemacro']),
  ...describe('declaration', 'directive', [
    'unmacro',
    'alias',
    'definfoenclose',
    'defindex',
    'defcodeindex',
    'clickstyle',
  ]),
  ...describe('ignore', 'directive', ['ignore']),
  ...describe('conditional', 'directive', [
    ...CONDITIONS.flatMap((format) => [`if${format}`, `ifnot${format}`]),
    'ifset',
    'ifclear',
    'ifcommanddefined',
    'ifcommandnotdefined',
  ]),
  ...describe('printOnly', 'directive', [
    'everyheading',
    'everyfooting',
    'evenheading',
    'evenfooting',
    'oddheading',
    'oddfooting',
    'everyheadingmarks',
    'everyfootingmarks',
    'evenheadingmarks',
    'evenfootingmarks',
    'oddheadingmarks',
    'oddfootingmarks',
  ]),
  ...describe('pageField', 'directive', [
    'thischapter',
    'thischaptername',
    'thischapternum',
    'thissection',
    'thissectionname',
    'thissectionnum',
    'thispart',
    'thisfile',
    'thispage',
    'thistitle',
  ]),
  ...describe('noEffect', 'directive', ['refill']),
]

/** The commands that still work but should not be used, each with what to do instead. */
export const OBSOLETE: ReadonlyMap<string, string> = new Map([
  ['centerchap', 'use @unnumbered'],
  ['clickstyle', 'write the glyph itself, such as @arrow{}'],
  ['definfoenclose', 'use @macro'],
  ['inforef', 'use @xref'],
  ['refill', 'remove it: paragraphs are always filled'],
])

/** The commands that Texinfo once had. Each took the rest of its line. */
export const REMOVED: ReadonlySet<string> = new Set([
  'allow-recursion',
  'cropmarks',
  'quote-arg',
  'setcontentsaftertitlepage',
  'setshortcontentsaftertitlepage',
])

/** These two kinds can also be defined by a manual. */
export type IndexCommand = Described<'indexEntry', string, 'neutral'> & { index: string }
export type EnclosureCommand = Described<'enclosure', string, 'inline'> & { before: string; after: string }

export function indexCommand(name: string, index: string): IndexCommand {
  return { kind: 'indexEntry', name, role: 'neutral', arguments: [], ...placementOf('indexEntry'), index }
}

/** The indices that every manual has. All but the concept index hold code. */
export const STANDARD_INDICES: readonly string[] = ['cp', 'fn', 'vr', 'ky', 'pg', 'tp']

export type Command = (typeof BUILT_IN)[number] | IndexCommand | EnclosureCommand
export type CommandOf<Kind extends Command['kind']> = Extract<Command, { kind: Kind }>
export type CommandIn<Part extends Role> = Extract<Command, { role: Part }>
export type NameOf<Kind extends Command['kind']> = CommandOf<Kind>['name']

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  [
    ...BUILT_IN,
    ...STANDARD_INDICES.flatMap((index) =>
      [index, index.charAt(0)].map((prefix) => indexCommand(`${prefix}index`, index)),
    ),
  ].map((command) => [command.name, command]),
)

/** In these styles quotes and dashes stay as they were typed. */
export const CODE_STYLES: ReadonlySet<NameOf<'style'>> = new Set([
  'code',
  'command',
  'env',
  'file',
  'indicateurl',
  'kbd',
  'key',
  'math',
  'option',
  'samp',
  't',
])
