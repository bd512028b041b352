"""Tests of billhook-mpi."""
