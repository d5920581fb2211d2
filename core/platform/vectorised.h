#pragma once

/// Compiles a function once for each width of vector instructions; the widest that the processor has is chosen
/// when the program starts. That choice runs before a sanitizer is ready, so sanitized builds do without.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__) && \
    !defined(__SANITIZE_ADDRESS__)
#define SHOPWRIGHT_VECTORISED __attribute__((target_clones("arch=x86-64-v4", "avx2", "default")))
#else
#define SHOPWRIGHT_VECTORISED
#endif
