/** Tests of the Trino backend. Those named Check need the cluster that {@code tests/run-trino} starts. */
@NullMarked
package dev.tufa.trino;

import org.jspecify.annotations.NullMarked;
