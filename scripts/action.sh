#!/usr/bin/env bash
# What action.yml does: builds this checkout of texi, puts it on the job's PATH, and runs it with TEXI_ARGUMENTS.
set -euo pipefail

node "$GITHUB_ACTION_PATH/scripts/setup.js"

bin="$RUNNER_TEMP/texi-bin"
mkdir -p "$bin"
ln -sf "$GITHUB_ACTION_PATH/dist/cli.js" "$bin/texi"
ln -sf "$GITHUB_ACTION_PATH/dist/makeinfo.js" "$bin/texi-makeinfo"
echo "$bin" >>"$GITHUB_PATH"

# xargs splits words and removes quotes as a shell does, but expands and runs nothing.
words=$(printf '%s\n' "$TEXI_ARGUMENTS" | xargs printf '%s\n')
[ -n "$words" ] || exit 0
arguments=()
while IFS= read -r word; do arguments+=("$word"); done <<<"$words"
exec "$bin/texi" "${arguments[@]}"
