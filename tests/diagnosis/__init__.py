"""End-to-end tests of billhook diagnose."""
