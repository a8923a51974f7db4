/** The words of the site's controls in each language. One that has no translation stays English. */
import type { ControlPhrase } from './controls.ts'
import ar from './phrases/ar.json' with { type: 'json' }
import ca from './phrases/ca.json' with { type: 'json' }
import cs from './phrases/cs.json' with { type: 'json' }
import da from './phrases/da.json' with { type: 'json' }
import de from './phrases/de.json' with { type: 'json' }
import el from './phrases/el.json' with { type: 'json' }
import es from './phrases/es.json' with { type: 'json' }
import fa from './phrases/fa.json' with { type: 'json' }
import fi from './phrases/fi.json' with { type: 'json' }
import fr from './phrases/fr.json' with { type: 'json' }
import he from './phrases/he.json' with { type: 'json' }
import hu from './phrases/hu.json' with { type: 'json' }
import it from './phrases/it.json' with { type: 'json' }
import ja from './phrases/ja.json' with { type: 'json' }
import ko from './phrases/ko.json' with { type: 'json' }
import nb from './phrases/nb.json' with { type: 'json' }
import nl from './phrases/nl.json' with { type: 'json' }
import pl from './phrases/pl.json' with { type: 'json' }
import pt from './phrases/pt.json' with { type: 'json' }
import ptBR from './phrases/pt-BR.json' with { type: 'json' }
import ro from './phrases/ro.json' with { type: 'json' }
import ru from './phrases/ru.json' with { type: 'json' }
import sv from './phrases/sv.json' with { type: 'json' }
import tr from './phrases/tr.json' with { type: 'json' }
import uk from './phrases/uk.json' with { type: 'json' }
import vi from './phrases/vi.json' with { type: 'json' }
import zh from './phrases/zh.json' with { type: 'json' }
import zhTW from './phrases/zh-TW.json' with { type: 'json' }

export const CONTROL_TRANSLATIONS: Readonly<Record<string, Partial<Record<ControlPhrase, string>>>> = {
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
