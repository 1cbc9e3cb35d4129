"""`python -m confusible` is the `confusible` command."""

from confusible._cli.main import run

if __name__ == "__main__":
    run()
