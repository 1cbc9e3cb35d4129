# Copy this to .github/workflows/confusible.yml, and fill in the last line.
name: Confusible
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: OWNER/confusible@COMMIT
