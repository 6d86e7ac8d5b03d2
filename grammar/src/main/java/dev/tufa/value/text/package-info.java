/** Values as JSON. Internal. */
@NullMarked
package dev.tufa.value.text;

import org.jspecify.annotations.NullMarked;
