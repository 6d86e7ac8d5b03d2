/** The pieces of backend SQL that the bridge assembles, and all that differs between the backends. */
@NullMarked
package dev.tufa.jdbc.bridge.text;

import org.jspecify.annotations.NullMarked;
