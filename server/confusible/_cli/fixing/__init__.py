"""How `confusible fix` offers its fixes: as questions, or as a patch."""
