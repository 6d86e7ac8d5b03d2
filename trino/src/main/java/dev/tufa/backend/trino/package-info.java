/** Trino, which Tufa only reads. Nothing outside this package depends on it. */
@NullMarked
package dev.tufa.backend.trino;

import org.jspecify.annotations.NullMarked;
