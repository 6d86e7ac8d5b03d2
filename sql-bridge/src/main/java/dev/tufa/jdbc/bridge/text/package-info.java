/** The building blocks of the SQL that the bridge generates: expressions, encodings, placeholders and types. */
@NullMarked
package dev.tufa.jdbc.bridge.text;

import org.jspecify.annotations.NullMarked;
