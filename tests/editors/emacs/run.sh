#!/usr/bin/env bash
# Test the snippet of docs/editors.md in a real Emacs: run.sh SCRATCH_FOLDER
# Emacs must have eglot and markdown-mode. On Debian 12: apt-get install emacs-nox elpa-eglot elpa-markdown-mode
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
command -v emacs > /dev/null || { echo "emacs is not on PATH" >&2 && exit 2; }
mkdir -p "$1"
scratch=$(mktemp -d "$(cd "$1" && pwd)/run.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
sed -n '/^```elisp$/,/^```$/{/^```/!p;}' "$here/../../../docs/editors.md" > "$scratch/snippet.el"
mkdir "$scratch/notes"
cd "$scratch/notes"
git init --quiet
XDG_CONFIG_HOME=$scratch emacs --batch --funcall package-initialize \
  --load "$scratch/snippet.el" --load "$here/test.el" --funcall ert-run-tests-batch-and-exit
