- id: confusible
  name: confusible
  description: Find correctly spelled wrong words in prose and comments.
  entry: confusible check --known-formats
  language: python
  types: [text]
  require_serial: true

- id: confusible-commit-message
  name: confusible (commit message)
  description: Find correctly spelled wrong words in the commit message.
  entry: confusible check --language gitcommit
  language: python
  stages: [commit-msg]
