"""The charts of a run, each a pure function from results to a HoloViews object."""
