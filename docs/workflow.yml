# Copy this to .github/workflows/confusible.yml, and fill in OWNER and COMMIT.
name: Confusible
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: OWNER/confusible@COMMIT
        # With no baseline, report only what a pull request or a push adds:
        # with:
        #   changed-since: ${{ github.event.pull_request.base.sha || github.event.before }}
