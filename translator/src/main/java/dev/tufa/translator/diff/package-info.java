/** Writes the TypeQL that turns one schema into another and keeps the data that fits. It reads data only by counting queries. */
@NullMarked
package dev.tufa.translator.diff;

import org.jspecify.annotations.NullMarked;
