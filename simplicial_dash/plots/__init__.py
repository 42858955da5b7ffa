"""Results as HoloViews objects, for the page, a notebook and a paper."""
