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
  deep:
    description: With "true", check with the method `deep`. Its encoder, of 500 MB, is fetched once and then cached.
    default: "false"

runs:
  using: composite
  steps:
    # The job's other steps keep their own Python.
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version: "3.13"
        update-environment: false

    - id: install
      name: Install Confusible
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        DEEP: ${{ inputs.deep }}
      run: |
        # In a container or on a self-hosted runner, this Python does not find its own library.
        export LD_LIBRARY_PATH="${PYTHON%/*}/../lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
        "$PYTHON" -m venv "$RUNNER_TEMP/confusible"
        bin="$RUNNER_TEMP/confusible/bin"
        test -d "$bin" || bin="$RUNNER_TEMP/confusible/Scripts"
        install=("$bin/python" -m pip install --quiet --disable-pip-version-check)
        "${install[@]}" --only-binary=:all: "${GITHUB_ACTION_PATH}[parsers]" || "${install[@]}" "$GITHUB_ACTION_PATH"
        if [ "$DEEP" = true ]; then "${install[@]}" "${GITHUB_ACTION_PATH}[deep]"; fi
        echo "command=$bin/confusible" >> "$GITHUB_OUTPUT"

    - id: cache
      if: inputs.deep == 'true'
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/confusible-encoder
        key: confusible-roberta-base-e2da8e2

    - id: fetch
      name: Fetch the encoder
      if: inputs.deep == 'true'
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        CONFUSIBLE: ${{ steps.install.outputs.command }}
      run: |
        export LD_LIBRARY_PATH="${PYTHON%/*}/../lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
        HF_HUB_CACHE=$RUNNER_TEMP/confusible-encoder "$CONFUSIBLE" model fetch

    # Now, as a job that has findings fails, and would save nothing at its end.
    - id: save
      if: inputs.deep == 'true' && steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/confusible-encoder
        key: ${{ steps.cache.outputs.cache-primary-key }}

    # Inputs come in as variables, so that none is ever read as a part of the script.
    - id: check
      name: Check
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        CONFUSIBLE: ${{ steps.install.outputs.command }}
        PATHS: ${{ inputs.paths }}
        SINCE: ${{ inputs.changed-since }}
        BEFORE: ${{ github.event.before }}
        ARGS: ${{ inputs.args }}
        DEEP: ${{ inputs.deep }}
      run: |
        set -f

        # In a container job another user owns the checkout, and git would refuse it. This step alone trusts it.
        trusting=$RUNNER_TEMP/confusible.gitconfig
        : > "$trusting"
        for own in "${XDG_CONFIG_HOME:-$HOME/.config}/git/config" "${GIT_CONFIG_GLOBAL:-$HOME/.gitconfig}"; do
          git config --file "$trusting" --add include.path "$own" 2> /dev/null || true # there may be no git
        done
        printf '[safe]\ndirectory = *\n' >> "$trusting"
        export GIT_CONFIG_GLOBAL=$trusting

        # With `path:`, the checkout is in a folder, and other repositories may lie beside it.
        checkout=.
        if [ -n "$SINCE" ] && [ ! -e .git ]; then
          while IFS= read -r found; do
            address=$(git -C "${found%/.git}" config remote.origin.url || true)
            if [[ $checkout = . || ${address%.git} = *[/:]"$GITHUB_REPOSITORY" ]]; then checkout=${found%/.git}; fi
          done < <(find . -maxdepth 5 -name .git -prune -print | awk -F / '{ print NF, $0 }' | sort -n | cut -d ' ' -f 2-)
        fi
        git() { command git -C "$checkout" "$@"; }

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

        without_a_commit_before() {
          SINCE=$(fork_from_default_branch) || echo "There is no earlier commit to compare with, so all lines are checked."
        }

        if [[ $SINCE =~ ^0{40,}$ ]]; then # what GitHub gives as the commit before a branch's first push
          without_a_commit_before
        elif [ -n "$SINCE" ] && [ "$SINCE" = "$BEFORE" ]; then
          if ! SINCE=$(commit "$BEFORE" || by_name "$BEFORE" || in_all_history "$BEFORE"); then
            echo "The commit before this push is gone, as it may be after a force push."
            without_a_commit_before
          fi
        elif [ -n "$SINCE" ]; then
          SINCE=$(commit "$SINCE" || by_name "$SINCE" || in_recent_history "$SINCE" || in_all_history "$SINCE" || echo "$SINCE")
        fi

        export LD_LIBRARY_PATH="${PYTHON%/*}/../lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
        command=("$CONFUSIBLE" check --format github $ARGS ${SINCE:+"--changed-since=$SINCE"})
        if [ "$DEEP" = true ]; then
          export HF_HUB_CACHE=$RUNNER_TEMP/confusible-encoder
          command+=(--method deep)
        fi
        IFS=$'\r\n'
        "${command[@]}" -- ${PATHS:-.}
