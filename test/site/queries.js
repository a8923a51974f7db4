import { readFileSync } from 'node:fs'

/** The rows of a file of queries. Each has a manual, a query and a pattern for the pages that answer it. */
export function readQueries(path) {
  const rows = readFileSync(path, 'utf8').trim().split('\n')
  return rows.map((row) => {
    const [manual, query, pages] = row.split('\t')
    return { manual, query, isRight: (href) => new RegExp(`(^|/)${manual}/(${pages})\\.html(#|$)`).test(href) }
  })
}
