// Pages can be read and navigated without any of this.
import { setUpCopying } from './client/copy.ts'
import { setUpIndexFilter } from './client/index-filter.ts'
import { setUpKeys } from './client/keys.ts'
import { setUpPageContents } from './client/page-contents.ts'
import { setUpPreviews } from './client/previews.ts'
import { setUpScheme } from './client/scheme.ts'
import { setUpScrollers } from './client/scrollers.ts'
import { setUpSearch } from './client/search-dialog.ts'
import { setUpSidebar } from './client/sidebar.ts'
import { setUpSwitchers } from './client/switchers.ts'

setUpScheme()
setUpSidebar()
setUpSwitchers()
setUpSearch()
setUpKeys()
setUpCopying()
setUpScrollers()
setUpPageContents()
setUpPreviews()
setUpIndexFilter()
