"""RoBERTa with our adapter, for the method `deep`. Only this package needs the extra `confusible[deep]`."""
