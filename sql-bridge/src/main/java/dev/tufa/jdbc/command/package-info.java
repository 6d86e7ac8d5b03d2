/** Runs statements in the connection's transaction, and converts Java objects to their parameters. */
@NullMarked
package dev.tufa.jdbc.command;

import org.jspecify.annotations.NullMarked;
