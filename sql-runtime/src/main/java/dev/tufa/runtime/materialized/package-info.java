/** Keeps the tables of {@code @materialized} functions current, inside the transaction that writes. */
@NullMarked
package dev.tufa.runtime.materialized;

import org.jspecify.annotations.NullMarked;
