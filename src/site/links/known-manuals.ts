/** The addresses of well-known manuals, by the patterns that their hosts follow. */

const GNU = 'https://www.gnu.org/software'

const HOSTS: readonly (readonly [names: string, folder: (name: string) => string])[] = [
  [
    `autoconf automake bash bison coreutils cpio diffutils emms gawk gettext gnulib grep groff guile gzip hello libc
     libtool m4 mailutils make sed tar wget`,
    (name) => `${GNU}/${name}/manual/html_node/`,
  ],
  [
    `emacs elisp eintr auth autotype calc ccmode cl dbus dired-x ebrowse ede ediff edt efaq efaq-w32 eglot eieio
     emacs-gnutls emacs-mime epa erc ert eshell eudc eww flymake forms gnus htmlfontify idlwave ido info mairix-el
     message mh-e newsticker nxml-mode octave-mode org pcl-cvs pgg rcirc reftex remember sasl sc semantic ses sieve
     smtpmail speedbar todo-mode tramp transient url use-package vhdl-mode vip viper vtable widget woman`,
    (name) => `${GNU}/emacs/manual/html_node/${name}/`,
  ],
  ['texinfo info-stnd', (name) => `${GNU}/texinfo/manual/${name}/html_node/`],
  ['find', () => `${GNU}/findutils/manual/html_node/find_html/`],
  ['standards maintain', (name) => `https://www.gnu.org/prep/${name}/html_node/`],
  ['gcc cpp gccint gfortran', (name) => `https://gcc.gnu.org/onlinedocs/${name}/`],
  ['as binutils gprof ld', (name) => `https://sourceware.org/binutils/docs/${name}/`],
  ['gdb', () => 'https://sourceware.org/gdb/current/onlinedocs/gdb.html/'],
  ['gnupg', () => 'https://www.gnupg.org/documentation/manuals/gnupg/'],
  ['guix', () => 'https://guix.gnu.org/manual/en/html_node/'],
]

export const KNOWN_MANUALS: ReadonlyMap<string, string> = new Map(
  HOSTS.flatMap(([names, folder]) => names.split(/\s+/).map((name) => [name, folder(name)])),
)
