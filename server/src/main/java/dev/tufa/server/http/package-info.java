/** TypeDB's HTTP API, on Jetty. */
@NullMarked
package dev.tufa.server.http;

import org.jspecify.annotations.NullMarked;
