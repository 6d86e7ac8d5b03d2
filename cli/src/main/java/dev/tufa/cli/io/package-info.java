/** The process's surroundings: standard streams, text files as people save them, JSON, and error reports. */
@NullMarked
package dev.tufa.cli.io;

import org.jspecify.annotations.NullMarked;
