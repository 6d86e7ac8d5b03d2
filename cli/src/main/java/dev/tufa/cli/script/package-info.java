/** Runs scripts of TypeQL queries, in a transaction for each script or for each query. */
@NullMarked
package dev.tufa.cli.script;

import org.jspecify.annotations.NullMarked;
