"""What a user has to believe: the model readers, and the kernel that judges proofs.

This package imports only itself and the standard library. It knows nothing of how a proof is found or written down.
"""
