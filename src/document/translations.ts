/** The words that texi adds to a manual, by their English form. `{}` stands for the text that they go around. */
import ar from './translations/ar.json' with { type: 'json' }
import ca from './translations/ca.json' with { type: 'json' }
import cs from './translations/cs.json' with { type: 'json' }
import da from './translations/da.json' with { type: 'json' }
import de from './translations/de.json' with { type: 'json' }
import el from './translations/el.json' with { type: 'json' }
import es from './translations/es.json' with { type: 'json' }
import fa from './translations/fa.json' with { type: 'json' }
import fi from './translations/fi.json' with { type: 'json' }
import fr from './translations/fr.json' with { type: 'json' }
import he from './translations/he.json' with { type: 'json' }
import hu from './translations/hu.json' with { type: 'json' }
import it from './translations/it.json' with { type: 'json' }
import ja from './translations/ja.json' with { type: 'json' }
import ko from './translations/ko.json' with { type: 'json' }
import nb from './translations/nb.json' with { type: 'json' }
import nl from './translations/nl.json' with { type: 'json' }
import pl from './translations/pl.json' with { type: 'json' }
import pt from './translations/pt.json' with { type: 'json' }
import ptBR from './translations/pt-BR.json' with { type: 'json' }
import ro from './translations/ro.json' with { type: 'json' }
import ru from './translations/ru.json' with { type: 'json' }
import sv from './translations/sv.json' with { type: 'json' }
import tr from './translations/tr.json' with { type: 'json' }
import uk from './translations/uk.json' with { type: 'json' }
import vi from './translations/vi.json' with { type: 'json' }
import zh from './translations/zh.json' with { type: 'json' }
import zhTW from './translations/zh-TW.json' with { type: 'json' }

export const WORDS = [
  'Next',
  'Previous',
  'Up',
  'Contents',
  'Index',
  'Table of Contents',
  'Short Table of Contents',
  'Footnotes',
  'Appendix {}',
  'Appendices',
  'Part: {}',
  'The Detailed Node Listing',
  'See {}',
  'see {}',
  'See',
  'See also',
  ' in {}',
  ' on {}',
  ' of {}',
  'Jump to',
  'Untitled Document',
  'This is now at {}.',
  'Function',
  'Macro',
  'Special Form',
  'Variable',
  'User Option',
  'Instance Variable',
  'Method',
  'p. {}',
  'page {}',
  'Note',
  'Tip',
  'Important',
  'Warning',
  'Caution',
] as const
export type Phrase = (typeof WORDS)[number]

/** By language tag. */
export const TRANSLATIONS: Readonly<Record<string, Readonly<Record<Phrase, string>>>> = {
  ar,
  ca,
  cs,
  da,
  de,
  el,
  es,
  fa,
  fi,
  fr,
  he,
  hu,
  it,
  ja,
  ko,
  nb,
  nl,
  pl,
  pt,
  'pt-BR': ptBR,
  ro,
  ru,
  sv,
  tr,
  uk,
  vi,
  zh,
  'zh-TW': zhTW,
}
