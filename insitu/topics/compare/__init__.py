"""The Compare page: both methods on one problem."""
