"""A module for each subcommand. `arguments.py` names their functions, and only the one that is run is imported."""
