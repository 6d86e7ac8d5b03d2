/** The files of {@code tufa export} and {@code tufa import}: their names, compression and atomic replacement. */
@NullMarked
package dev.tufa.cli.transfer;

import org.jspecify.annotations.NullMarked;
