- id: confusible
  name: confusible
  description: Find correctly spelled wrong words in prose, comments and messages.
  entry: confusible check --known-formats
  language: python
  types: [text]
  require_serial: true
  # With no stages it would run at commit-msg too, on the message.
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0

- id: confusible-commit-message
  name: confusible (commit message)
  description: Find correctly spelled wrong words in the commit message.
  entry: confusible check --language gitcommit
  language: python
  stages: [commit-msg]
