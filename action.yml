name: Confusible
description: Find correctly spelled wrong words in prose and comments, and annotate them.
branding: { icon: edit-3, color: blue }

inputs:
  paths:
    description: Files, folders or patterns to check, one a line.
    default: .
  changed-since:
    description: Report only findings that are new since this commit. It is fetched if need be.
    default: ""
  args:
    description: More flags for `confusible check`, between spaces.
    default: ""

runs:
  using: composite
  steps:
    # The job's other steps keep their own Python.
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.13"
        update-environment: false

    - id: install
      name: Install Confusible
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        # In a container or on a self-hosted runner, this Python does not find its own library.
        export LD_LIBRARY_PATH="${PYTHON%/*}/../lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
        "$PYTHON" -m venv "$RUNNER_TEMP/confusible"
        bin="$RUNNER_TEMP/confusible/bin"
        test -d "$bin" || bin="$RUNNER_TEMP/confusible/Scripts"
        install=("$bin/python" -m pip install --quiet --disable-pip-version-check)
        "${install[@]}" --only-binary=:all: "${GITHUB_ACTION_PATH}[parsers]" || "${install[@]}" "$GITHUB_ACTION_PATH"
        echo "command=$bin/confusible" >> "$GITHUB_OUTPUT"

    # Inputs come in as variables, so that none is ever read as a part of the script.
    - id: check
      name: Check
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        CONFUSIBLE: ${{ steps.install.outputs.command }}
        PATHS: ${{ inputs.paths }}
        SINCE: ${{ inputs.changed-since }}
        ARGS: ${{ inputs.args }}
      run: |
        set -f
        commit() { git rev-parse --verify --quiet --end-of-options "$1^{commit}"; }
        is_shallow() { [ "$(git rev-parse --is-shallow-repository)" = true ]; }
        fetch() { git fetch --quiet --no-tags --recurse-submodules=no "$@"; }
        fetch_all() { fetch $(is_shallow && echo --unshallow) origin "$(commit HEAD)" '+refs/heads/*:refs/remotes/origin/*'; }

        # Each of these prints a commit, or fails. None makes a full clone shallow.
        by_name() {
          fetch $(is_shallow && echo --depth=1) --end-of-options origin "${1#origin/}" 2> /dev/null && commit FETCH_HEAD
        }
        # For HEAD~1 or a short hash, which a server does not take.
        in_recent_history() { is_shallow && fetch --deepen=100 origin "$(commit HEAD)" && commit "$1"; }
        in_all_history() { fetch_all && { commit "$1" || commit "origin/$1"; }; }
        fork_from_default_branch() {
          default=$(git ls-remote --symref origin HEAD | awk '$1 == "ref:" { print $2 }')
          [ "${GITHUB_REF:-$default}" != "$default" ] && fetch_all && git merge-base HEAD "origin/${default#refs/heads/}"
        }

        if [[ $SINCE =~ ^0{40,}$ ]]; then # what GitHub gives as the commit before a branch's first push
          SINCE=$(fork_from_default_branch) || echo "There is no earlier commit to compare with, so all lines are checked."
        elif [ -n "$SINCE" ]; then
          SINCE=$(commit "$SINCE" || by_name "$SINCE" || in_recent_history "$SINCE" || in_all_history "$SINCE" || echo "$SINCE")
        fi

        export LD_LIBRARY_PATH="${PYTHON%/*}/../lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
        command=("$CONFUSIBLE" check --format github $ARGS ${SINCE:+"--changed-since=$SINCE"})
        IFS=$'\r\n'
        "${command[@]}" -- ${PATHS:-.}
