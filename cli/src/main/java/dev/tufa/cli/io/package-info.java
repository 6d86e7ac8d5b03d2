/** Input and output for all subcommands: standard streams, text decoding and error reports. */
@NullMarked
package dev.tufa.cli.io;

import org.jspecify.annotations.NullMarked;
