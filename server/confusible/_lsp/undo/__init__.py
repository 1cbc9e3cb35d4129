"""The changes that commands make, and how they are taken back."""
