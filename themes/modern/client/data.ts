import { type DataLoader, dataFile, type SiteData } from '../../../src/site/search/data.ts'
import { make } from './dom.ts'

declare global {
  interface Window {
    texiData?: Partial<SiteData>
  }
}

export const rootUrl = (): string => new URL(document.body.dataset.root ?? '.', location.href).href

/** The folder of the manual being read, from the root. It is empty on the site's own pages. */
export const currentFolder = (): string => document.body.dataset.folder ?? ''

const loads = new Map<string, Promise<Partial<SiteData> | undefined>>()
document.addEventListener('texi:updated', () => loads.clear())

function loadScript(src: string): Promise<Partial<SiteData> | undefined> {
  return new Promise((resolve) => {
    const script = make('script', { src })
    // A script's load event comes before any other script can run, so the data is this script's.
    script.onload = () => {
      resolve(window.texiData)
      script.remove()
    }
    script.onerror = () => {
      loads.delete(src)
      resolve(undefined)
    }
    document.head.append(script)
  })
}

export const loadData: DataLoader = async (folder, kind, part) => {
  const src = rootUrl() + folder + dataFile(kind, part)
  const load = loads.get(src) ?? loadScript(src)
  loads.set(src, load)
  return (await load)?.[kind]
}
