"""Many models of one theory: enough to give each class an instance."""
