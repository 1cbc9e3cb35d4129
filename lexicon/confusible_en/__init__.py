"""English as data for Confusible. MODEL_CARD.md describes each file. This package has no API."""
