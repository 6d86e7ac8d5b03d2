/** The steps of the scenarios about drivers and connections, which need a server. */
@NullMarked
package dev.tufa.conformance.driver;

import org.jspecify.annotations.NullMarked;
