import { encodePath, fileOf, idOf } from '../../backends/html/names.ts'
import { runsScript } from '../safety.ts'
import type { Site } from '../site.ts'
import { type Summary, targetPages } from '../summary.ts'
import type { ManualAddress, ManualAddresses } from './htmlxref.ts'
import { knownAddress } from './known-manuals.ts'

function addressOf(
  { settings, externalManuals, sharedManuals }: Site,
  manual: string,
  own: ManualAddresses | undefined,
): ManualAddress | undefined {
  const configured = new Map(Object.entries(settings.externalManuals ?? {})).get(manual)
  if (configured !== undefined)
    return configured ? { url: configured, isOnePage: /\.html?$/.test(configured) } : undefined
  return externalManuals.get(manual) ?? own?.get(manual) ?? sharedManuals.get(manual) ?? knownAddress(manual)
}

/** The address of a node of a manual that is not part of the site, if it is known. `own` come with the referring manual. */
export function externalUrl(site: Site, manual: string, key: string, own?: ManualAddresses): string | undefined {
  const address = addressOf(site, manual, own)
  if (!address || runsScript(address.url)) return undefined
  const fragment = key ? `#${idOf(key)}` : ''
  return address.isOnePage
    ? address.url + fragment
    : `${address.url.replace(/\/?$/, '/')}${fileOf(key || 'Top')}${fragment}`
}

/** The address of a node of one of the site's manuals, from the root. For one that is not there, the first page. */
export function siteUrl(manual: string, summary: Summary, key: string): string {
  const page = key === 'Top' ? undefined : targetPages(summary).get(key)
  return `${encodePath(manual)}/${page ? `${page}#${idOf(key)}` : 'index.html'}`
}
