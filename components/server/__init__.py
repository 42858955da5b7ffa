"""What all visitors share: threads, compiled kernels and memory."""
