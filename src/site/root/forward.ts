/** The script of the 404 page, which a host shows at any address. It runs in the browser. */
import { dataFile } from '../search/data.ts'

/** Tries the folders above this address, from the top down, until one has the site's list of manuals. */
function findRoot(folders: readonly string[], found: (root: string) => void): void {
  const [folder, ...deeper] = folders
  if (folder === undefined) return
  const probe = document.createElement('script')
  probe.src = folder + dataFile('manuals')
  probe.onload = () => found(folder)
  probe.onerror = () => findRoot(deeper, found)
  document.head.append(probe)
}

const { pathname, search, hash, origin } = location
const moved: [string, string][] = JSON.parse(document.currentScript?.dataset.moved ?? '[]')
const move = moved.find(([from]) => pathname.endsWith(`/${from}`) || `${pathname}.html`.endsWith(`/${from}`))
const home = document.querySelector<HTMLAnchorElement>('a.home')

if (move) location.replace(move[1] + search + hash)
else if (home?.hidden) {
  const folders = [...pathname.matchAll(/\//g)].map(({ index }) => origin + pathname.slice(0, index + 1))
  findRoot(folders, (root) => {
    home.href = `${root}index.html`
    home.hidden = false
  })
}
