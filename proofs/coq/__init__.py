"""The Coq proof of the kernel: running it, and testing the translator that it rests on."""
