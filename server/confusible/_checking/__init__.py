"""Text -> findings. The shells use `loading.load_engine`, `draft.Draft` and `finding.LocatedSlip`."""
