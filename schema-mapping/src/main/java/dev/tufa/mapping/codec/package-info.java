/** How a value is held in one SQL column, and how it crosses JDBC. */
@NullMarked
package dev.tufa.mapping.codec;

import org.jspecify.annotations.NullMarked;
