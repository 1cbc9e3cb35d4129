"""The method `deep`: the default's candidates and verdict, with a tuned encoder as one more witness."""
