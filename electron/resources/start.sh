#!/bin/sh
# Starts the app in this folder, or says why Chromium's sandbox cannot start.
# With --check-sandbox FOLDER it only checks the Electron in that folder.

if [ "$1" = --check-sandbox ]; then folder=$2; else folder=$(dirname "$(readlink -f "$0")"); fi
helper=$folder/chrome-sandbox

# The sandbox needs user namespaces, or else a helper that runs as root.
sandbox_can_start() {
  command -v unshare >/dev/null || return 0
  unshare --user --map-root-user true 2>/dev/null && return 0
  [ -u "$helper" ] && [ "$(stat -c %u "$helper")" = 0 ]
}

if ! sandbox_can_start; then
  quoted="'$(printf %s "$helper" | sed "s/'/'\\\\''/g")'"
  advice="This system bars user namespaces, as Ubuntu does from 24.04, so Chromium's sandbox needs its helper.
Run this once in a terminal, and start again:

  sudo chown root:root $quoted && sudo chmod 4755 $quoted"
  printf '%s\n' "$advice" >&2
  # Started from a file manager, it has no terminal to print to.
  if [ "$1" != --check-sandbox ] && [ ! -t 2 ] && command -v zenity >/dev/null; then
    zenity --error --no-markup --title='Oligopoly Workbench' --text="$advice"
  fi
  exit 1
fi

[ "$1" = --check-sandbox ] || exec "$folder/oligopoly-workbench" "$@"
