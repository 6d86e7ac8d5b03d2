/** Values as JSON. Not promised. */
@NullMarked
package dev.tufa.value.text;

import org.jspecify.annotations.NullMarked;
