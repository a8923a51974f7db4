/** The addresses of well-known manuals. They are those to which GNU Texinfo 7.3 links, and a few more of Emacs's. */
import { type ManualAddress, preferredAddress, type Split } from './htmlxref.ts'

const GNU = 'https://www.gnu.org/software'

/** Manuals whose addresses differ only in their name, for which `*` stands. */
const GROUPS: readonly ({ readonly names: string } & Partial<Record<Split, string>>)[] = [
  {
    names: `auth autotype bovine calc ccmode cl dbus dired-x ebrowse ede ediff edt efaq efaq-w32 eglot eieio
    eintr elisp emacs-gnutls emacs-mime epa erc ert eshell eudc eww flymake forms gnus htmlfontify
    idlwave ido info mairix-el message mh-e newsticker nxml-mode octave-mode org pcl-cvs pgg rcirc
    reftex remember sasl sc semantic ses sieve smtpmail speedbar srecode todo-mode tramp transient url
    use-package vhdl-mode vip viper vtable widget wisent woman`,
    node: `${GNU}/emacs/manual/html_node/*/`,
    mono: `${GNU}/emacs/manual/html_mono/*.html`,
  },
  {
    names: `alive artanis autoconf automake bash bison ccd2cue cflow complexity coreutils cpio diffutils gama
    gawk gcal gettext gnubg gnubik gnulib gperf grep gsasl gsrc gss guile guile-rpc guix gv gzip hello
    idutils inetutils libextractor libidn libmicrohttpd librejs libtasn1 libtool lightning liquidwar6 m4
    make mdk parted proxyknife pspp pyconfigure rcs recutils remotecontrol rottlog screen sed shepherd
    sqltutor teseq units vc-dwim wdiff websocket4j wget xboard`,
    node: `${GNU}/*/manual/html_node/`,
    mono: `${GNU}/*/manual/*.html`,
  },
  {
    names: `atk clutter corba gconf gdk glib gnome-vfs gobject gtk libglade libgnome libgnomecanvas libgnomeui
    pango`,
    node: `${GNU}/guile-gnome/docs/*/html/`,
  },
  {
    names: 'cpp cppinternals gcc gccint gfortran gnat-style gnat_rm gnat_ugn libgomp libiberty libstdc++',
    node: 'https://gcc.gnu.org/onlinedocs/*/',
  },
  { names: 'cssc dejagnu emms gmediaserver gnu-crypto gnuprologjava motti thales', node: `${GNU}/*/manual/` },
  { names: 'dvipng dvips eplain kpathsea latex2e tlbuild web2c', mono: 'https://tug.org/texinfohtml/*.html' },
  { names: 'R-FAQ R-admin R-data R-exts R-intro R-ints R-lang', mono: 'https://CRAN.R-project.org/doc/manuals/*.html' },
  { names: 'assuan dirmngr gcrypt gnupg gpgme ksba', node: 'https://www.gnupg.org/documentation/manuals/*/' },
  {
    names: 'anubis combine mailutils tar',
    node: `${GNU}/*/manual/html_node/`,
    mono: `${GNU}/*/manual/*.html`,
    chapter: `${GNU}/*/manual/html_chapter/`,
    section: `${GNU}/*/manual/html_section/`,
  },
  {
    names: 'as bfd gprof ld',
    node: 'https://sourceware.org/binutils/docs/*/',
    mono: 'https://sourceware.org/binutils/docs/*.html',
  },
  { names: 'ddrescue ed moe ocrad', mono: `${GNU}/*/manual/*_manual.html` },
  { names: 'gnu-c-manual gnuschool help2man libcdio', mono: `${GNU}/*/*.html` },
  {
    names: 'mit-scheme-ffi mit-scheme-ref mit-scheme-sos mit-scheme-user',
    node: `${GNU}/mit-scheme/documentation/stable/*/`,
    mono: `${GNU}/mit-scheme/documentation/stable/*.html`,
  },
  { names: '3dldf', node: `${GNU}/*/manual/user_ref/`, mono: `${GNU}/*/manual/user_ref/3DLDF.html` },
  { names: 'ada-mode', mono: 'https://elpa.gnu.org/packages/doc/*.html' },
  { names: 'aspell', node: 'http://aspell.net/man-html/' },
  { names: 'auctex', node: `${GNU}/*/manual/*/`, mono: `${GNU}/*/manual/*.html` },
  {
    names: 'autogen sharutils',
    node: `${GNU}/*/manual/html_node/`,
    mono: `${GNU}/*/manual/*.html`,
    chapter: `${GNU}/*/manual/html_chapter/`,
  },
  { names: 'avl', node: 'http://adtinfo.org/libavl.html/' },
  { names: 'binutils', node: 'https://sourceware.org/*/docs/*/', mono: 'https://sourceware.org/*/docs/*.html' },
  { names: 'bpel2owfn', mono: `${GNU}/*/manual/2.0.x/*.html` },
  { names: 'cd-text', mono: `${GNU}/libcdio/*-format.html` },
  { names: 'chess', node: `${GNU}/*/manual/html_node/`, mono: `${GNU}/*/manual/gnuchess.html` },
  { names: 'cvs gnun', node: `${GNU}/trans-coord/manual/*/html_node/`, mono: `${GNU}/trans-coord/manual/*/*.html` },
  { names: 'ddd', mono: `${GNU}/*/manual/html_mono/*.html` },
  { names: 'dico', node: 'https://www.gnu.org.ua/software/*/manual/' },
  { names: 'easejs', node: `${GNU}/*/manual/`, mono: `${GNU}/*/manual/*.html` },
  { names: 'emacs', node: `${GNU}/*/manual/html_node/*/`, mono: `${GNU}/*/manual/html_mono/*.html` },
  { names: 'emacs-muse', node: `${GNU}/*/manual/html_node/`, mono: `${GNU}/*/manual/muse.html` },
  {
    names: 'find findutils',
    node: `${GNU}/findutils/manual/html_node/find_html/`,
    mono: `${GNU}/findutils/manual/html_mono/find.html`,
  },
  { names: 'flex', node: 'https://westes.github.io/*/manual/' },
  { names: 'gawkinet', node: `${GNU}/gawk/manual/*/html_node/`, mono: `${GNU}/gawk/manual/*/*.html` },
  { names: 'gdb', node: 'https://sourceware.org/*/current/onlinedocs/*.html/' },
  { names: 'gdbm pies', node: 'http://www.gnu.org.ua/software/*/manual/' },
  { names: 'gforth', node: 'https://www.complang.tuwien.ac.at/forth/*/Docs-html/' },
  { names: 'global libmatheval mtools', mono: `${GNU}/*/manual/*.html` },
  { names: 'gmp', node: 'https://www.gmplib.org/manual/' },
  { names: 'gnu-arch', node: `${GNU}/*/tutorial/` },
  { names: 'gnutls', node: 'http://www.gnutls.org/manual/html_node/', mono: 'http://www.gnutls.org/manual/*.html' },
  { names: 'gprofng', mono: 'https://sourceware.org/binutils/docs/*.html' },
  { names: 'groff', node: `${GNU}/*/manual/*.html.node/` },
  { names: 'grub', node: `${GNU}/*/manual//*/html_node/`, mono: `${GNU}/*/manual//*/*.html` },
  { names: 'grub-dev multiboot', node: `${GNU}/grub/manual//*/html_node/`, mono: `${GNU}/grub/manual//*/*.html` },
  { names: 'gsl', node: `${GNU}/*/manual/html_node/` },
  { names: 'gst', node: `${GNU}/smalltalk/manual/html_node/`, mono: `${GNU}/smalltalk/manual/*.html` },
  { names: 'gst-base', node: `${GNU}/smalltalk/manual-base/html_node/`, mono: `${GNU}/smalltalk/manual-base/*.html` },
  { names: 'gst-libs', node: `${GNU}/smalltalk/manual-libs/html_node/`, mono: `${GNU}/smalltalk/manual-libs/*.html` },
  { names: 'gtypist', mono: `${GNU}/*/doc/*.html` },
  { names: 'guile-gtk', node: `${GNU}/*/docs/*/` },
  { names: 'history rluserman', mono: 'https://tiswww.cwru.edu/php/chet/readline/*.html' },
  {
    names: 'info-stnd texi2any_api',
    node: `${GNU}/texinfo/manual/*/html_node/`,
    mono: `${GNU}/texinfo/manual/*/*.html`,
  },
  { names: 'libc', node: `${GNU}/*/manual/html_node/`, mono: `${GNU}/*/manual/html_mono/*.html` },
  { names: 'libgcrypt', node: 'https://www.gnupg.org/documentation/manuals/gcrypt/' },
  { names: 'libidn2', node: `${GNU}/libidn/*/manual/html_node/`, mono: `${GNU}/libidn/*/manual/*.html` },
  { names: 'lilypond-internals', node: 'http://lilypond.org/doc/stable/Documentation/internals/' },
  { names: 'lilypond-learning', node: 'http://lilypond.org/doc/stable/Documentation/learning/' },
  { names: 'lilypond-notation', node: 'http://lilypond.org/doc/stable/Documentation/notation/' },
  { names: 'lilypond-snippets', node: 'http://lilypond.org/doc/stable/Documentation/snippets/' },
  { names: 'lilypond-usage', node: 'http://lilypond.org/doc/stable/Documentation/usage/' },
  { names: 'lilypond-web', node: 'http://lilypond.org/doc/stable/Documentation/web/' },
  {
    names: 'lispintro',
    node: `${GNU}/emacs/manual/html_node/eintr/`,
    mono: `${GNU}/emacs/manual/html_mono/eintr.html`,
  },
  { names: 'lsh', mono: 'http://www.lysator.liu.se/~nisse/*/*.html' },
  {
    names: 'maintain standards',
    node: 'https://www.gnu.org/prep/*/html_node/',
    mono: 'https://www.gnu.org/prep/*/*.html',
  },
  { names: 'mit-scheme-imail', mono: `${GNU}/mit-scheme/documentation/stable/*.html` },
  { names: 'mpfr', mono: 'https://www.mpfr.org/*-current/*.html' },
  { names: 'music-glossary', node: 'http://lilypond.org/doc/stable/Documentation/glossary/' },
  { names: 'nano', mono: 'https://www.nano-editor.org/dist/latest/*.html' },
  { names: 'nettle', mono: 'https://www.lysator.liu.se/~nisse/*/*.html' },
  { names: 'pascal', node: 'https://www.gnu-pascal.de/gpc/' },
  { names: 'plotutils', node: `${GNU}/*/manual/en/html_node/`, mono: `${GNU}/*/manual/en/*.html` },
  { names: 'readline', mono: 'https://tiswww.cwru.edu/php/chet/*/*.html' },
  {
    names: 'rush',
    node: 'http://www.gnu.org.ua/software/*/manual/html_node/',
    mono: 'http://www.gnu.org.ua/software/*/manual/*.html',
    chapter: 'http://www.gnu.org.ua/software/*/manual/html_chapter/',
    section: 'http://www.gnu.org.ua/software/*/manual/html_section/',
  },
  { names: 'source-highlight', mono: `${GNU}/src-highlite/*.html` },
  { names: 'src-highlite', mono: `${GNU}/*/source-highlight.html` },
  { names: 'stabs', node: 'https://sourceware.org/gdb/onlinedocs/*.html/' },
  { names: 'swbis', mono: `${GNU}/*/manual.html` },
  { names: 'termcap', mono: `${GNU}/termutils/manual/*-1.3/html_mono/*.html` },
  {
    names: 'texi2any_internals',
    node: `${GNU}/texinfo/manual/*/html_chapter/`,
    mono: `${GNU}/texinfo/manual/*/*.html`,
  },
  { names: 'texinfo', node: `${GNU}/*/manual/*/html_node/`, mono: `${GNU}/*/manual/*/*.html` },
]

const BY_NAME = new Map(GROUPS.flatMap((group) => group.names.split(/\s+/).map((name) => [name, group])))

/** The address of a well-known manual that suits a manual which is itself split in this way. */
export function knownAddress(name: string, split: Split = 'node'): ManualAddress | undefined {
  const group = BY_NAME.get(name)
  const address = group && preferredAddress(group, split)
  return address && { ...address, url: address.url.replaceAll('*', name) }
}

/** For each name, the folder of its pages with a final `/`, or else its one page. */
export const KNOWN_MANUALS: ReadonlyMap<string, string> = new Map(
  [...BY_NAME.keys()].map((name) => [name, knownAddress(name)?.url ?? '']),
)
