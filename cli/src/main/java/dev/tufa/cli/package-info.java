/** The {@code tufa} command: its entry point, options and subcommands. Each subcommand is thin. */
@NullMarked
package dev.tufa.cli;

import org.jspecify.annotations.NullMarked;
