/** What a statement runs, in which transaction, and how Java objects become its parameters. */
@NullMarked
package dev.tufa.jdbc.command;

import org.jspecify.annotations.NullMarked;
