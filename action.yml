name: Confusible
description: Find correctly spelled wrong words in prose and comments, and annotate them.
branding: { icon: edit-3, color: blue }

inputs:
  paths:
    description: Files, folders or patterns to check, one a line.
    default: .
  changed-since:
    description: Report only findings on lines that differ from this commit. It is fetched if need be.
    default: ""
  args:
    description: More flags for `confusible check`, between spaces.
    default: ""

runs:
  using: composite
  steps:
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
        "$PYTHON" -m venv "$RUNNER_TEMP/confusible"
        bin="$RUNNER_TEMP/confusible/bin"
        test -d "$bin" || bin="$RUNNER_TEMP/confusible/Scripts"
        "$bin/python" -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"
        echo "command=$bin/confusible" >> "$GITHUB_OUTPUT"

    # Inputs come in as variables, so that none is ever read as a part of the script.
    - id: check
      name: Check
      shell: bash
      env:
        CONFUSIBLE: ${{ steps.install.outputs.command }}
        PATHS: ${{ inputs.paths }}
        SINCE: ${{ inputs.changed-since }}
        ARGS: ${{ inputs.args }}
      run: |
        set -f
        command=("$CONFUSIBLE" check --format github $ARGS)
        if [ -n "$SINCE" ]; then
          if ! git rev-parse --verify --quiet --end-of-options "$SINCE^{commit}" > /dev/null; then
            git fetch --quiet --no-tags --depth=1 --end-of-options origin "${SINCE#origin/}"
            SINCE=FETCH_HEAD
          fi
          command+=("--changed-since=$SINCE")
        fi
        IFS=$'\r\n'
        "${command[@]}" -- ${PATHS:-.}
