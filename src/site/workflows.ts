/** The CI files that publish a project's site, as `texi init --pages` writes them. */

export const PAGES_HOSTS = ['github', 'gitlab'] as const
export type PagesHost = (typeof PAGES_HOSTS)[number]

export interface Workflow {
  readonly file: string
  readonly text: string
  /** What the user must change before it can run. */
  readonly toFillIn?: string
}

// The project's lock file decides which texi runs, and nothing else is fetched in its place.
const LOCKED_BUILD = 'npm ci && npx --no texi build --out build'

const github = (
  buildSteps: string,
): string => `# In the repository's settings, under Pages, choose "GitHub Actions" as the source.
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
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/cache@v6
        with:
          path: build
          key: texi-\${{ github.sha }}
          restore-keys: texi-
${buildSteps}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: build/html
      - id: deployment
        uses: actions/deploy-pages@v5
`

// Neither placeholder is a valid name, so a workflow that still has one cannot fetch a stranger's code.
const GITHUB_ACTION = `      # FILL IN: texi's repository on GitHub, and the tag or commit to use.
      - uses: <OWNER>/texi@<COMMIT>
        with:
          arguments: build --out build`

const GITLAB_INSTALL = `    # FILL IN: the address of texi's repository, and the tag or commit to use.
    - npm install -g 'git+<URL>#<COMMIT>'
    - texi build --out build`

const GITHUB_LOCKED = `      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - run: ${LOCKED_BUILD}`

const gitlab = (buildSteps: string): string => `pages:
  image: node:24
  variables:
    GIT_DEPTH: 0
    npm_config_cache: .npm
  cache:
    key: texi
    paths: [.npm, build]
  script:
${buildSteps}
    - cp -r build/html public
  artifacts:
    paths: [public]
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
`

/** `isDependency` says that the project has texi in its package.json. Otherwise the workflow fetches texi itself. */
export function workflowFor(host: PagesHost, isDependency: boolean): Workflow {
  if (host === 'github') {
    const file = '.github/workflows/documentation.yml'
    if (isDependency) return { file, text: github(GITHUB_LOCKED) }
    return { file, text: github(GITHUB_ACTION), toFillIn: "<OWNER> with the owner of texi's repository on GitHub" }
  }
  const file = '.gitlab-ci.yml'
  if (isDependency) return { file, text: gitlab(`    - ${LOCKED_BUILD}`) }
  return { file, text: gitlab(GITLAB_INSTALL), toFillIn: "<URL> with the address of texi's repository" }
}
