/** The files with which `texi init` starts a project. */

export const PAGES_HOSTS = ['github', 'gitlab'] as const
export type PagesHost = (typeof PAGES_HOSTS)[number]

interface Starter {
  readonly name: string
  readonly title: string
  readonly pages: PagesHost | undefined
  readonly isConfigured: boolean
  readonly hasManuals: boolean
}

const manual = (name: string, title: string): string => `\\input texinfo
@setfilename ${name}.info
@documentencoding UTF-8
@documentlanguage en
@settitle ${title}

@dircategory Manuals
@direntry
* ${name}: (${name}).    What it is, in one line.
@end direntry

@node Top
@top ${title}

Say here what this manual is about, and for whom.

@menu
* Getting Started::    The first five minutes.
* Reference::          Every function, in detail.
* Concept Index::      Where to find what.
@end menu

@node Getting Started
@chapter Getting Started
@cindex first steps

Call @code{greet} with a name.  In the site, that word links to its
definition (@pxref{Reference}).

@lisp
(greet "world")
     @result{} "Hello, world!"
@end lisp

@quotation Note
Press @kbd{/} to search, and @kbd{n} for the next page.
@end quotation

@node Reference
@chapter Reference

@defun greet name
Return a greeting for @var{name}.
@end defun

@node Concept Index
@unnumbered Index

@syncodeindex fn cp
@printindex cp

@bye
`

// The project's lock file decides which texi runs, and nothing else is fetched in its place.
const BUILD = 'npm ci && npx --no texi build --out build'

const GITHUB = `# In the repository's settings, under Pages, choose "GitHub Actions" as the source.
name: Documentation
on:
  push:
    branches: [main, master]
  workflow_dispatch:
permissions:
  contents: read
  pages: write
  id-token: write
concurrency: pages
jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: \${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - uses: actions/cache@v4
        with:
          path: build
          key: texi-\${{ github.sha }}
          restore-keys: texi-
      - run: ${BUILD}
      - uses: actions/upload-pages-artifact@v3
        with:
          path: build/html
      - id: deployment
        uses: actions/deploy-pages@v4
`

const GITLAB = `pages:
  image: node:22
  variables:
    GIT_DEPTH: 0
    npm_config_cache: .npm
  cache:
    key: texi
    paths: [.npm, build]
  script:
    - ${BUILD}
    - cp -r build/html public
  artifacts:
    paths: [public]
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
`

export function starterFiles({ name, title, pages, isConfigured, hasManuals }: Starter): Map<string, string> {
  const files = new Map<string, string>()
  if (!isConfigured) {
    if (!hasManuals) files.set(`doc/${name}.texi`, manual(name, title.replace(/[@{}]/g, '@$&').replace(/\s+/g, ' ')))
    const config = { sources: hasManuals ? undefined : ['doc'], site: { title } }
    files.set('texi.config.json', `${JSON.stringify(config, undefined, 2)}\n`)
  }
  if (pages === 'github') files.set('.github/workflows/documentation.yml', GITHUB)
  if (pages === 'gitlab') files.set('.gitlab-ci.yml', GITLAB)
  return files
}
